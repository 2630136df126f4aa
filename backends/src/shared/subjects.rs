//! Writing the subjects of a document on several threads, with the text that one would write.

use std::ops::Range;
use std::sync::mpsc;

use xlat_ir::{Dataset, Description};

use super::output::{BATCH, Out};
use super::threads::{Spawner, Task, Threads};

/// About how many quads a thread writes before it hands over their text.
const SHARE: usize = 2048;
/// How many shares a thread can be ahead of the output.
const LEAD: usize = 4;

/// A writer whose text for a subject depends on no more of the others than the one before.
pub trait SubjectWriter: Clone + Send {
    fn write_subject(&mut self, out: &mut Out<'_>, description: &Description, previous: Option<&Description>);

    /// Takes note of what a clone has written on another thread.
    fn join(&mut self, other: Self);
}

/// Writes `subjects`, which hold all of `data` between them.
pub fn write_all(
    writer: &mut impl SubjectWriter,
    out: &mut Out<'_>,
    data: &Dataset,
    subjects: &[&Description],
    threads: &Threads,
) {
    let Some(spawner) = threads.for_data(data) else { return write_range(writer, out, subjects, 0..subjects.len()) };
    let size = subjects.len().div_ceil(data.len().div_ceil(SHARE)).max(1);
    let shares: Vec<_> = (0..subjects.len()).step_by(size).map(|at| at..subjects.len().min(at + size)).collect();
    write_shares(writer, out, subjects, &shares, spawner);
}

fn write_range(writer: &mut impl SubjectWriter, out: &mut Out<'_>, subjects: &[&Description], range: Range<usize>) {
    for number in range {
        writer.write_subject(out, subjects[number], subjects[..number].last().copied());
    }
}

/// The threads take the `shares` in turn. This one has the first turn, and passes on the text of the others.
fn write_shares(
    writer: &mut impl SubjectWriter,
    out: &mut Out<'_>,
    subjects: &[&Description],
    shares: &[Range<usize>],
    spawner: &dyn Spawner,
) {
    let threads = shares.len().clamp(1, spawner.spare() + 1);
    let mut forks: Vec<_> = (1..threads).map(|_| writer.clone()).collect();
    let (mut tasks, mut receivers) = (Vec::<Task<'_>>::new(), vec![None]);
    let is_rehearsal = out.is_rehearsal();
    for (fork, turn) in forks.iter_mut().zip(1..) {
        let (sender, receiver) = mpsc::sync_channel(if is_rehearsal { shares.len() } else { LEAD });
        receivers.push(Some(receiver));
        tasks.push(Box::new(move || {
            for share in shares.iter().skip(turn).step_by(threads) {
                let mut own = if is_rehearsal { Out::rehearsal() } else { Out::held(Vec::with_capacity(BATCH)) };
                write_range(fork, &mut own, subjects, share.clone());
                if sender.send(own.bytes).is_err() {
                    break;
                }
            }
        }));
    }
    let (own_writer, own_out) = (&mut *writer, &mut *out);
    let own = move || {
        for (share, receiver) in shares.iter().zip(receivers.iter().cycle()) {
            // Nothing comes from a task that got no thread.
            match receiver.as_ref().and_then(|receiver| receiver.recv().ok()) {
                Some(text) => own_out.append(&text),
                None => write_range(own_writer, own_out, subjects, share.clone()),
            }
        }
    };
    spawner.run(tasks, Box::new(own));
    for fork in forks {
        writer.join(fork);
    }
}
