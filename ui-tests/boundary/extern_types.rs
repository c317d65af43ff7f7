use fsubm::fsubm;

fsubm! {
    mod bounds {
        pub extern type Local = std::rc::Rc<i64>;
        pub extern type Real: Eq = f64;
        pub extern type Path: Display = std::path::PathBuf;

        pub fn keep(path: Path) -> Path { path }
    }
}

fsubm! {
    mod habits {
        use std::path::PathBuf;

        pub struct File { pub path: PathBuf, pub size: Int }
        pub fn size(file: readonly File) -> Str { file.size }
    }
}

fn main() {
    bounds::keep("text");
}

fn change(mut path: bounds::Path) {
    path.push("changed");
}
