//! Telling a workbook from other zip archives.

/// Whether `head` is the start of a zip archive whose first file has a name from Office Open XML.
pub fn xlsx(head: &[u8]) -> bool {
    const NAMES: [&[u8]; 5] = [b"[Content_Types].xml", b"_rels/", b"xl/", b"docProps/", b"customXml/"];
    head.starts_with(b"PK\x03\x04") && head.get(30..).is_some_and(|name| NAMES.iter().any(|it| name.starts_with(it)))
}
