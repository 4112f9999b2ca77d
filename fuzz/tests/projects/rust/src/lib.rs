//! A binding, whose work is done in C.

extern "C" {
    fn mylib_add(sum: &mut i64, a: &i64, b: &i64);
}

pub fn add(a: i32, b: i32) -> Option<i32> {
    let mut sum = 0;
    unsafe { mylib_add(&mut sum, &Box::new(a.into()), &Box::new(b.into())) };
    sum.try_into().ok()
}
