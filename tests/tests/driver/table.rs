//! Reading the driver's tables.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::str::FromStr;

use glide_api::Constant;

/// One line of a table, by column name.
#[derive(Debug)]
pub(crate) struct Row(BTreeMap<String, String>);

pub(crate) fn read(file: &str) -> String {
    let path = format!("{}/data/driver/{file}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// Every row of a table, which must have `count` of them.
pub(crate) fn rows(table: &str, count: usize) -> Vec<Row> {
    let text = read(&format!("{table}.tsv"));
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = lines.next().unwrap();
    let rows: Vec<_> = lines.map(|cells| Row(header.clone().zip(cells).collect())).collect();
    assert_eq!(rows.len(), count, "rows of {table}");
    rows
}

impl Row {
    pub(crate) fn text(&self, column: &str) -> &str {
        &self.0[column]
    }

    pub(crate) fn hex(&self, column: &str) -> u32 {
        u32::from_str_radix(self.text(column).trim_start_matches("0x"), 16).unwrap()
    }

    pub(crate) fn number<T: FromStr<Err: Debug>>(&self, column: &str) -> T {
        self.text(column).parse().unwrap()
    }

    pub(crate) fn flag(&self, column: &str) -> bool {
        self.text(column) == "FXTRUE"
    }

    pub(crate) fn constant<T: Constant>(&self, column: &str) -> T {
        T::from_c_name(self.text(column)).unwrap_or_else(|| panic!("{column} of {self:?}"))
    }

    /// Asserts that a column holds `value`, in hexadecimal.
    #[track_caller]
    pub(crate) fn expect(&self, column: &str, value: u32) {
        assert!(value == self.hex(column), "{column} is {value:#010x} for {self:?}");
    }
}
