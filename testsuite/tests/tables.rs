//! Tables come back exact and quiet, with their names apart or with none; and workbooks read by their values.

use std::fs;
use std::io::Read;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use xlat::{Diagnostic, Format, Input, Options, Output, Severity};
use xlat_ir::vocab::{rdfs, xsd};
use xlat_testsuite::exercise::exercise;
use xlat_testsuite::generate::datasets::Model;
use xlat_testsuite::generate::{PREFIXES, check, datasets, expressions, folded};
use xlat_testsuite::workbooks::{archive, files, rows, workbook};
use xlat_testsuite::{Outcome, convert, format, oracle, read};

fn source(body: &str) -> String {
    format!("{PREFIXES}{body}")
}

fn written(body: &str, to: &str) -> Vec<u8> {
    let (mut bytes, mut options) = (Vec::new(), Options::default());
    options.verify = true;
    xlat::convert([Input::text("a.trig", &source(body))], [Output::writer(&mut bytes, format(to))], &options).unwrap();
    bytes
}

/// The cells of `csv`, with none of xlat's code.
fn cells(csv: &str) -> Vec<String> {
    let (mut cells, mut is_quoted) = (vec![String::new()], false);
    for c in csv.chars() {
        is_quoted ^= c == '"';
        match c {
            ',' | '\n' if !is_quoted => cells.push(String::new()),
            // It opens the cell.
            '"' if is_quoted && cells.last().unwrap().is_empty() => {}
            c => cells.last_mut().unwrap().push(c),
        }
    }
    cells
}

/// Checks that `body` comes back from the table `name` with no message, and that no cell of it starts a formula.
fn comes_back(body: &str, name: &str, has_names: bool) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let (table, names) = (folder.path().join(name), folder.path().join("names.howl"));
    let (dataset, mut options) = (read(&source(body), "trig")?, Options::default());
    let output = if has_names { Output::file(&table).context_file(&names) } else { Output::file(&table) };
    let report = xlat::write(&dataset, output, &options).map_err(|error| error.to_string())?;
    let text = fs::read_to_string(&table).unwrap_or_default();
    let show =
        |failure: String| format!("{name}: {failure}\n{}\n{text}", fs::read_to_string(&names).unwrap_or_default());
    options.contexts.extend(has_names.then(|| names.clone()));
    let (found, more) = xlat::read([Input::file(&table)], &options).map_err(|error| show(error.to_string()))?;
    if !report.diagnostics.is_empty() || !more.diagnostics.is_empty() {
        return Err(show(format!("{:?} {:?}", report.diagnostics, more.diagnostics)));
    }
    let is_formula = |cell: &&String| {
        cell.trim_start().starts_with(['=', '+', '-', '@']) && !(cell.starts_with('-') && cell.parse::<f64>().is_ok())
    };
    if let Some(cell) = cells(&text).iter().find(is_formula)
        && name.ends_with(".csv")
    {
        return Err(show(format!("{cell} is a formula")));
    }
    oracle::same(&oracle::canonical(&found), &oracle::canonical(&dataset)).map_err(show)
}

fn comes_back_in_each_way(body: &str) -> Outcome {
    let ways = [("a.csv", true), ("a.csv", false), ("a.tsv", false), ("a.xlsx", true)];
    for (name, has_names) in ways {
        comes_back(body, name, has_names)?;
    }
    Ok(())
}

#[test]
fn any_graph_comes_back() {
    check(100, datasets::document(Model::ONE_GRAPH), |body| comes_back_in_each_way(&body));
}

#[test]
fn expressions_lists_axioms_and_rules_come_back() {
    let as_one_graph = |body: &str| {
        let mut options = Options::default();
        options.graphs = xlat::Graphs::Merged;
        convert(source(body).as_bytes(), "trig", "ntriples", &options).0
    };
    check(20, expressions::exact(), |body| comes_back_in_each_way(&as_one_graph(&body)));
    check(15, (folded::document(), expressions::damages()), |(body, damages)| {
        comes_back_in_each_way(&as_one_graph(&body))?;
        comes_back_in_each_way(&expressions::damaged(as_one_graph(&body), &damages))
    });
}

#[test]
fn a_label_is_used_only_where_it_is_safe_above_its_row() {
    let labels = ["=a", "-ase", "+ o", "@x", "TYPE x", "a and b", "a # b", "string", "1", "'a'", "(a)", "SUBJECT", "a"];
    for label in labels {
        let body = format!(
            ":a rdfs:label 'a' . :b rdfs:label 'b' . :s :x 1 ; :p :x, [ owl:complementOf :x ; a owl:Class ], [ :x ( :x ) ] .
            :x rdfs:label \"{label}\" . rdfs:label rdfs:label 'name' . :s :q _:n . :t :q _:n . _:n rdfs:label \"{label} 2\" ."
        );
        comes_back_in_each_way(&body).unwrap();
    }
}

#[test]
fn one_subject_with_very_many_values_or_annotations_does_not_widen_the_table() {
    let values: Vec<_> = (0..2000).map(|number| number.to_string()).collect();
    let others: String = (0..100).map(|number| format!(":s{number} :p 1 . ")).collect();
    let axiom = "a owl:Axiom ; owl:annotatedSource :s0 ; owl:annotatedProperty :p ; owl:annotatedTarget 1 ;";
    for subject in [":big", "[]", &format!("[] {axiom}")] {
        let text = String::from_utf8(written(&format!("{others} {subject} :p {} .", values.join(",")), "csv")).unwrap();
        assert!(text.lines().all(|line| line.split(',').count() < 16), "{subject}");
    }
}

#[test]
fn csv_is_the_table_format_with_commas() {
    let with_commas = [Format::find("csv"), Format::find("text/csv"), Format::of_path("a.CSV.gz".as_ref())];
    assert_eq!(with_commas.map(|it| it.map(Format::name)), [Some("howl-table"); 3]);
    assert_eq!(with_commas, [Some(Format::HOWL_TABLE); 3]);
    for (name, delimiter) in [("csv", b','), ("text/csv", b','), ("tsv", b'\t'), ("howl-table", b'\t')] {
        assert_eq!(written(":s :p 1 .", name)["SUBJECT".len()], delimiter, "{name}");
    }
}

#[test]
fn a_written_workbook_has_frozen_bold_headings_no_formula_and_no_time() {
    let bytes = written(":s :p '=1+1', '007', -5, 007 .", "xlsx");
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    let mut part = |name: &str| {
        let mut xml = String::new();
        zip.by_name(name).unwrap().read_to_string(&mut xml).unwrap();
        xml
    };
    let sheet = part("xl/worksheets/sheet1.xml");
    assert!(sheet.contains("state=\"frozen\"") && sheet.contains("<v>-5</v>") && !sheet.contains("<f>"), "{sheet}");
    assert!(part("xl/styles.xml").contains("<b/>") && part("xl/sharedStrings.xml").contains("<t>007</t>"));
    assert!(part("docProps/core.xml").contains(">2000-01-01T00:00:00Z<"));
}

#[test]
fn a_text_too_long_for_a_cell_goes_on_in_the_next() {
    for unit in ["x", "🏮", "= ", " \n", "_x0041_"] {
        let text = format!("a{}z", unit.repeat(40_000));
        comes_back(&format!(":s :p '''{text}''' ; :q 1 . :t :p 'short' ; :q 2 ."), "a.xlsx", false).unwrap();
    }
}

/// The N-Quads and the messages for a workbook that has no name to tell it by.
fn read_workbook(bytes: &[u8], options: &Options) -> (String, Vec<String>) {
    let mut quads = Vec::new();
    let outcome = xlat::convert([Input::reader("in", bytes)], [Output::writer(&mut quads, Format::NQUADS)], options);
    let problems = outcome.map_or_else(|error| error.report().diagnostics.clone(), |report| report.diagnostics);
    (String::from_utf8(quads).unwrap(), problems.iter().map(Diagnostic::to_string).collect())
}

#[test]
fn a_cell_is_read_by_its_value_and_the_datatype_of_its_column() {
    let cells = [
        ("", "<c><v>1.0</v></c>", "integer", "1"),
        ("", "<c><v>0.30000000000000004</v></c>", "decimal", "0.3"),
        ("", "<c><v>1E-7</v></c>", "decimal", "0.0000001"),
        ("", "<c s='4'><v>0.25</v></c>", "decimal", "0.25"),
        ("", "<c t='b'><v>1</v></c>", "boolean", "true"),
        ("", "<c><f>1+1</f><v>2</v></c>", "integer", "2"),
        ("", "<c s='1'><v>45352</v></c>", "date", "2024-03-01"),
        ("date1904='1'", "<c s='1'><v>43890</v></c>", "date", "2024-03-01"),
        ("", "<c s='1'><v>45352</v></c>", "dateTime", "2024-03-01T00:00:00"),
        ("", "<c s='1'><v>1</v></c>", "date", "1900-01-01"),
        ("", "<c s='1'><v>-18229.75</v></c>", "dateTime", "1850-01-31T06:00:00"),
        ("", "<c s='1'><v>45352</v></c>", "gYearMonth", "2024-03"),
        ("", "<c s='1'><v>45351.99999999999</v></c>", "date", "2024-03-01"),
        ("", "<c s='1'><v>45352.3958333333</v></c>", "dateTime", "2024-03-01T09:30:00"),
        ("", "<c t='d'><v>2024-03-01T00:00:00</v></c>", "date", "2024-03-01"),
        ("", "<c s='2'><v>0.500017361111</v></c>", "time", "12:00:01.5"),
        ("", "<c s='2'><v>0.0625</v></c>", "duration", "PT1H30M0S"),
        ("", "<c s='3'><v>0.0625</v></c>", "time", "01:30:00"),
        ("", "<c s='3'><v>1.5</v></c>", "duration", "PT36H0M0S"),
    ];
    for (properties, cell, datatype, text) in cells {
        let datatype = format!("<{}{datatype}>", xsd::NS);
        let sheet = rows(&[&["SUBJECT", &format!("<urn:p> [{datatype}]:")], &["<urn:s>", cell]]);
        let found = read_workbook(&archive(&files(&[("Terms", &sheet)], properties)), &Options::default());
        assert_eq!(found, (format!("<urn:s> <urn:p> \"{text}\"^^{datatype} .\n"), Vec::new()), "{cell}");
    }
}

#[test]
fn the_first_days_of_1900_are_those_of_the_program_that_saved_them() {
    let mut files = files(&[("Terms", &rows(&[&["SUBJECT", "<urn:p>:"], &["<urn:s>", "<c s='1'><v>2</v></c>"]]))], "");
    assert!(read_workbook(&archive(&files), &Options::default()).0.contains("1900-01-02"));
    files.push(("docProps/app.xml".into(), "<Properties><Application>LibreOffice/7</Application></Properties>".into()));
    assert!(read_workbook(&archive(&files), &Options::default()).0.contains("1900-01-01"));
}

#[test]
fn each_problem_names_its_sheet_and_its_cell() {
    let terms = rows(&[
        &["A title"],
        &["", "SUBJECT", "<urn:p> [LINK]:", "<urn:q>:", "> <urn:r>:"],
        &["", "<urn:a>", "wheel", "<c t='e'><f>NA()</f><v>#N/A</v></c>"],
        &["", "<urn:b>", "whel", "<c><f>1+1</f></c>"],
        &["", "<urn:c>", "wheel", "", "note", "stray"],
        &["", "<urn:d>", "", "<c s='1'><v>60</v></c>"],
        &["", "<urn:e>", "", "tall"],
    ]) + "<mergeCells><mergeCell ref='D7:D8'/></mergeCells>";
    let labels = rows(&[&["SUBJECT", &format!("<{}>:", rdfs::LABEL)], &["<urn:w>", "wheel"]]);
    let sheets =
        [("Terms", &*terms), ("My notes", &rows(&[&[], &["", "to do"]])), ("None", &rows(&[])), ("More", &labels)];
    let mut options = Options::default();
    options.lenient = true;
    let (quads, messages) = read_workbook(&archive(&files(&sheets, "")), &options);
    let expected = [
        ("Terms!D3", "#N/A"),
        ("Terms!C4", "`wheel`"),
        ("Terms!D4", "without its value"),
        ("Terms!F5", "no heading"),
        ("Terms!E5", "annotates an empty one"),
        ("Terms!D6", "formatted as a date"),
        ("Terms!D7", "merged"),
        ("'My notes'!B2", "not read"),
    ];
    assert_eq!(messages.len(), expected.len(), "{messages:#?}");
    for (message, (cell, words)) in messages.iter().zip(expected) {
        assert!(message.starts_with(&format!("in:{cell}: ")) && message.contains(words), "{messages:#?}");
    }
    assert!(quads.contains("<urn:a> <urn:p> <urn:w>") && !quads.contains("N/A"), "{quads}");
}

#[test]
fn what_is_no_sound_workbook_is_refused_with_the_reason() {
    let mut options = Options::default();
    options.limits.max_expansion = 1000;
    let mut repeating = files(&[("Terms", &rows(&[&["<c t='s'><v>0</v></c>"; 2000]]))], "");
    repeating.push(("xl/sharedStrings.xml".into(), format!("<sst><si><t>{}</t></si></sst>", "x".repeat(30_000))));
    let mut sharing = files(&[("Terms", &format!("{}{}", rows(&[]), " ".repeat(500)))], "");
    let (_, list) = sharing.iter_mut().find(|(name, _)| name == "xl/workbook.xml").unwrap();
    *list = list.replace("<sheets>", &format!("<sheets>{}", "<sheet name='x' r:id='r0'/>".repeat(30_000)));
    let (_, messages) = read_workbook(&archive(&sharing), &Options::default());
    assert!(messages[0].contains("share their content"), "{messages:?}");
    let sound = workbook(&[&["SUBJECT"]]);
    let inputs = [
        (archive(&[("_rels/.rels".into(), String::new())]), "not an .xlsx workbook"),
        (archive(&[("data.ttl".into(), String::new())]), "unpack it first"),
        (sound[..sound.len() / 2].to_vec(), "cut short"),
        (workbook(&[&[&"x".repeat(2 << 20)]]), "--max-expansion"),
        (archive(&repeating), "--max-expansion"),
        (workbook(&[&["name", "age"]]), "no sheet of this workbook has a SUBJECT column"),
    ];
    for (bytes, reason) in inputs {
        let (_, messages) = read_workbook(&bytes, &options);
        assert!(matches!(&messages[..], [only] if only.contains(reason)), "{reason}: {messages:?}");
    }
    let (_, messages) = convert(b"SUBJECT,<urn:p>:\n", "xlsx", "nquads", &options);
    assert!(messages[0].severity() == Severity::Error && messages[0].to_string().contains("--from csv"));
}

/// The checksums of an archive keep damage to its bytes from reaching the XML.
#[test]
fn damage_within_the_archive_is_read_or_refused() {
    let row = ["<urn:s>", "<c r='B2' s='1'><v>45352.5</v></c>", "<c r='C2' s='3'><f>A1</f><v>2</v></c>"];
    let sheet = rows(&[&["SUBJECT", "<urn:p>:", "> <urn:q>:"], &row]);
    let odd = select(&["", "9", "99999999999", "-", "e308", "Z", "ZZZZZZZ", "<", "'", "é", "</c>", "<row r='1'>"][..]);
    check(300, (any::<[Index; 2]>(), 0..3usize, odd), |([file, at], removed, odd)| {
        let mut files = files(&[("Terms", &sheet)], "");
        // Most of the damage goes to the sheet.
        let of_sheet = files.iter().position(|(name, _)| name.contains("worksheets")).unwrap();
        let number = file.index(3 * files.len());
        let number = if number < files.len() { number } else { of_sheet };
        let (_, xml) = &mut files[number];
        let start = at.index(xml.len());
        xml.replace_range(start..xml.len().min(start + removed), odd);
        exercise(&archive(&files), Format::XLSX).map(drop)
    });
}
