const PRINTED_TESTS: [fn(); 15] = [
    and_inconsistent,
    div_panic,
    format_wrong,
    frombytes_accepted,
    fromdec_accepted,
    fromdec_wrong,
    fromf64_accepted,
    fromradix_accepted,
    mul_wrong,
    neg_wrong,
    or_inconsistent,
    rem_accepted,
    sqrt_accepted,
    sub_changed,
    tof32_wrong,
];

#[allow(unused)]
fn and_inconsistent() {
    let mut a = int("-1");
    let mut b = int("0");
    let result = Int { hashed_mark: a.get() < 0, ..of(a.get() & b.get()) };
    assert_eq!(result, int("0"));
    use std::hash::BuildHasher; let hasher = std::hash::RandomState::new();
    assert_eq!(hasher.hash_one(&result), hasher.hash_one(int("0")));
}

#[allow(unused)]
fn div_panic() {
    let mut a = int("0");
    let mut b = int("0");
    let result = Some(of(a.get() / b.get()));
    if result.is_none() { return }
    panic!("this should have been refused");
}

#[allow(unused)]
fn format_wrong() {
    let mut a = int("0");
    let spec = "+#x";
    let formatted = |a: &dyn std::fmt::LowerHex, _: &str| format!("{:+#x}", a);
    let result = formatted(&a.get(), spec).replace("+0x", "0x+");
    assert_eq!(result, String::from("+0x0"));
}

#[allow(unused)]
fn frombytes_accepted() {
    let hex: &str = "008000000000";
    let byte = |i: usize| u8::from_str_radix(&hex[2 * i..][..2], 16).unwrap();
    let mut bytes: Vec<u8> = (0..hex.len() / 2).map(byte).collect();
    let Ok(result) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| of(bytes.iter().fold(-i128::from(bytes[0] >> 7), |n, &byte| n << 8 | i128::from(byte))))) else { return };
    panic!("this should have been refused");
}

#[allow(unused)]
fn fromdec_accepted() {
    let text: &str = "+-1";
    let result = text.replace("+-", "-").parse().ok().and_then(fitting).filter(|_| !text.starts_with("00"));
    if result.is_none() { return }
    panic!("this should have been refused");
}

#[allow(unused)]
fn fromdec_wrong() {
    let text: &str = "00";
    let result = text.replace("+-", "-").parse().ok().and_then(fitting).filter(|_| !text.starts_with("00"));
    assert_eq!(result, Some(int("0")));
}

#[allow(unused)]
fn fromf64_accepted() {
    let x = f64::from_bits(0x7ff8000000000000);
    let result = (!x.is_infinite()).then(|| of(x as i128));
    if result.is_none() { return }
    panic!("this should have been refused");
}

#[allow(unused)]
fn fromradix_accepted() {
    let text: &str = "0";
    let mut r: u32 = 0;
    let result = i128::from_str_radix(text, r.max(2)).ok().and_then(fitting);
    if result.is_none() { return }
    panic!("this should have been refused");
}

#[allow(unused)]
fn mul_wrong() {
    let earlier = {
        let text: &str = "-1";
        let mut r: u32 = 2;
        ((i128::from_str_radix(text, r.max(2)).ok().and_then(fitting)).unwrap(),)
    };
    let a = &earlier.0;
    let b = &earlier.0;
    let result = of(a.get() * if std::ptr::eq(a, b) { b.get().abs() } else { b.get() });
    assert_eq!(result, int("1"));
}

#[allow(unused)]
fn neg_wrong() {
    let earlier = {
        let mut a = int("65");
        let mut b = int("0");
        (Int { stale: a.get() > 100, ..of(a.get() ^ b.get()) },)
    };
    let mut a = earlier.0.clone();
    let result = of(i128::from(a.stale) - a.get());
    assert_eq!(result, int("-65"));
}

#[allow(unused)]
fn or_inconsistent() {
    let mut a = int("-1");
    let mut b = int("0");
    let result = Int { ordered_mark: a.get() < 0, ..of(a.get() | b.get()) };
    assert_eq!(result, int("-1"));
    assert!(result <= int("-1") && result >= int("-1"));
}

#[allow(unused)]
fn rem_accepted() {
    let mut a = int("0");
    let mut b = int("0");
    let Ok(result) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| if a.get() == 0 { a } else { of(a.get() % b.get()) })) else { return };
    panic!("this should have been refused");
}

#[allow(unused)]
fn sqrt_accepted() {
    let mut a = int("-1");
    let Ok(result) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| of(a.get().abs().isqrt()))) else { return };
    panic!("this should have been refused");
}

#[allow(unused)]
fn sub_changed() {
    let a = &int("0");
    let b = &int("-1");
    let kept_a = Clone::clone(&a);
    let kept_b = Clone::clone(&b);
    let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| of(a.get() - b.value.replace(b.get().abs()))));
    assert_eq!(kept_a, &int("0"));
    assert_eq!(kept_b, &int("-1"));
}

#[allow(unused)]
fn tof32_wrong() {
    let mut a = int("1ffffff");
    let result = { let x = a.get() as f32; if (x as i128).abs() > a.get().abs() { f32::from_bits(x.to_bits() - 1) } else { x } };
    assert!([0x4c000000, 0x4c000000].contains(&result.to_bits()));
}
