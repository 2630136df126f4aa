//! The zip archive around a workbook, and the bounds on what it expands to.

use std::fmt::Display;
use std::io::{self, Cursor, Read, Seek, SeekFrom};

use xlat_ir::{Diagnostic, Limits};
use zip::ZipArchive;

/// How many times its own size a workbook may expand to, before [`Limits::max_expansion`] counts.
const USUAL_EXPANSION: usize = 100;

/// How often an archive may be read through, beyond some bytes for finding its parts. A sound workbook takes twice.
const MOST_PASSES: usize = 8;
const SEARCHED: usize = 1 << 20;

/// How many bytes a workbook may still expand to.
#[derive(Clone, Copy)]
pub struct Budget(usize);

impl Budget {
    pub fn of(bytes: &[u8], limits: &Limits) -> Self {
        Budget(bytes.len().saturating_mul(USUAL_EXPANSION).saturating_add(limits.max_expansion))
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| {
            Diagnostic::error(format!("it expands to more than {USUAL_EXPANSION} times its size"))
                .hint("if that is intended, raise the limit with --max-expansion")
        })?;
        Ok(())
    }
}

/// The bytes of an archive, which can be read only so often. Otherwise, many sheets could name one large part.
pub struct Metered<'b> {
    bytes: Cursor<&'b [u8]>,
    left: usize,
}

impl<'b> Metered<'b> {
    pub fn new(bytes: &'b [u8]) -> Self {
        Metered { bytes: Cursor::new(bytes), left: bytes.len().saturating_mul(MOST_PASSES).saturating_add(SEARCHED) }
    }
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        self.left = self.left.checked_sub(count).ok_or_else(|| io::Error::other("its sheets share their content"))?;
        Ok(count)
    }
}

impl Seek for Metered<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}

pub fn damaged(cause: impl Display) -> Diagnostic {
    Diagnostic::error("the workbook is damaged, or cut short")
        .hint(cause.to_string())
        .hint("was its download or copy interrupted? A spreadsheet may be able to repair it")
}

/// Checks that `bytes` are a whole archive of a workbook, within the `budget`. The sizes that it states may be false.
pub fn check(bytes: &[u8], mut budget: Budget) -> Result<(), Diagnostic> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut has_workbook = false;
    for number in 0..archive.len() {
        let file = archive.by_index(number).map_err(damaged)?;
        let name = String::from_utf8_lossy(file.name_raw()).to_ascii_lowercase();
        has_workbook |= name.contains("workbook") && name.ends_with(".xml");
        let most = (budget.0 as u64).saturating_add(1);
        let size = io::copy(&mut file.take(most), &mut io::sink()).map_err(damaged)?;
        budget.spend(usize::try_from(size).unwrap_or(usize::MAX))?;
    }
    if !has_workbook {
        return Err(Diagnostic::error("it is a zip archive, but not an .xlsx workbook")
            .hint("unpack it first or, if it is a spreadsheet, save it as .xlsx"));
    }
    Ok(())
}
