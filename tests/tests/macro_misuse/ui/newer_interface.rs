takin_runtime::require_interface!(2);

fn main() {}
