fn main() {
    println!("cargo:rerun-if-changed=mylib.c");
    cc::Build::new().file("mylib.c").compile("mylib");
}
