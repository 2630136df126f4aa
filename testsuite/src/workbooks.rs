//! Workbooks that are made from their XML, as programs other than xlat write them.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";

/// The styles that a cell can name with `s="…"`: 1 is a date, 2 a time, 3 a duration and 4 a percentage.
const STYLES: &str = "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='21'/>\
    <xf numFmtId='46'/><xf numFmtId='9'/></cellXfs></styleSheet>";

/// A zip archive of files, each with its name.
pub fn archive(files: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(name.as_str(), SimpleFileOptions::default()).expect("a new name");
        zip.write_all(text.as_bytes()).expect("memory");
    }
    zip.finish().expect("memory").into_inner()
}

/// The XML of some rows. A cell that starts with `<c` is XML itself, and any other is text.
pub fn rows(rows: &[&[&str]]) -> String {
    let cell = |text: &&str| match *text {
        "" => "<c/>".into(),
        xml if xml.starts_with("<c") => xml.into(),
        text => format!("<c t='inlineStr'><is><t>{}</t></is></c>", text.replace('&', "&amp;").replace('<', "&lt;")),
    };
    let rows = rows.iter().map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>()));
    format!("<sheetData>{}</sheetData>", rows.collect::<String>())
}

/// The files of a workbook, whose sheets have these names and this XML. `properties` are those of `<workbookPr>`.
pub fn files(sheets: &[(&str, &str)], properties: &str) -> Vec<(String, String)> {
    let link = |id: usize, kind: &str, target: &str| {
        let kind = format!("{SCHEMAS}/officeDocument/2006/relationships/{kind}");
        format!("<Relationship Id='r{id}' Type='{kind}' Target='{target}'/>")
    };
    let related = |links: String| format!("<Relationships>{links}</Relationships>");
    let mut files = vec![
        ("_rels/.rels".into(), related(link(0, "officeDocument", "xl/workbook.xml"))),
        ("xl/styles.xml".into(), STYLES.into()),
    ];
    let (mut links, mut list) = (String::new(), String::new());
    for (number, (name, xml)) in sheets.iter().enumerate() {
        links += &link(number, "worksheet", &format!("worksheets/{number}.xml"));
        list += &format!("<sheet name='{name}' sheetId='{number}' r:id='r{number}'/>");
        files.push((format!("xl/worksheets/{number}.xml"), format!("<worksheet>{xml}</worksheet>")));
    }
    let namespace = format!("xmlns:r='{SCHEMAS}/officeDocument/2006/relationships'");
    let workbook = format!("<workbook {namespace}><workbookPr {properties}/><sheets>{list}</sheets></workbook>");
    files.extend([("xl/workbook.xml".into(), workbook), ("xl/_rels/workbook.xml.rels".into(), related(links))]);
    files
}

/// A workbook with one sheet, `Terms`, that has these [`rows`].
pub fn workbook(cells: &[&[&str]]) -> Vec<u8> {
    archive(&files(&[("Terms", &rows(cells))], ""))
}
