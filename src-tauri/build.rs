fn main() {
    // The folder must exist for the crate to compile, also before the UI was ever built.
    std::fs::create_dir_all("../ui/dist").expect("the checkout is writable");
    println!("cargo:rerun-if-changed=../ui/dist");
    tauri_build::build();
}
