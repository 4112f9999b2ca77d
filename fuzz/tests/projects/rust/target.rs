#![no_main]

use pellcheck::{calls, Call, Description, Library};

struct MyLibrary;

impl Library for MyLibrary {
    type Value = i32;

    fn description(&self) -> Description {
        Description::new("mylib", "1.0").bits(32)
    }
    fn read_hex(&self, hex: &str) -> i32 {
        i32::from_str_radix(hex, 16).unwrap()
    }
    fn write_hex(&self, a: &i32) -> String {
        format!("{}{:x}", if *a < 0 { "-" } else { "" }, a.unsigned_abs())
    }
    fn equal(&self, a: &i32, b: &i32) -> bool {
        a == b
    }
    fn routines(&self) -> Vec<Call<i32>> {
        calls![i32; Add(a, b) => mylib::add(a, b)]
    }
}
