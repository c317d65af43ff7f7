//! Rust code inside the language: `rust!`, `extern fn`, and what a panic or a call back does to the heap.

use std::cell::RefCell;
use std::panic::catch_unwind;

use fsubm::__runtime::live_objects;
use fsubm::{Array, Func, ReadOnly, Str, collect_cycles, fsubm};

use self::host::Task;

fsubm! {
    mod host {
        pub type Task = {name: Str, subtasks: Array<Task>};

        pub extern fn shout(text: Str) -> Str = |text| text.to_uppercase().into();
        extern fn size(task: readonly Task) -> Int = super::size;
        extern fn leaf(name: Str) -> Task = |name| Task::new(name, vec![]);
        extern fn width(size: readonly {width: Int}) -> Int = |size| size.width();
        extern fn call(f: fn(Int) -> Int) -> Int = |f| f.call(20);

        pub fn measure(task: readonly Task) -> Int { task.subtasks.fold(1, |n, subtask| n + size(subtask)) }
        pub fn sample() -> (Str, Int, Int) { (shout(leaf("a").name), width({width: 2, height: 1}), call(|n| n + 1)) }
        pub fn visit(task: Task, visitor: fn(Task)) -> Str {
            let scratch = Task { name: "scratch", subtasks: [] };
            scratch.subtasks.push(scratch);
            let first = task.subtasks[0];
            task.subtasks.retain(|subtask| { visitor(subtask); true });
            first.name + scratch.name
        }
    }
}

fn size(task: Task<ReadOnly>) -> i64 {
    host::measure(task)
}

fn family() -> Task {
    Task::new("root", [Task::new("a", [Task::new("b", vec![])]), Task::new("c", vec![])])
}

#[test]
fn splices_run_once_in_order_before_the_snippet() {
    let log = RefCell::new(Vec::new());
    let note = |n: i64| {
        log.borrow_mut().push(n);
        n
    };
    let total = fsubm! {
        let mut total = 0;
        for _ in 0..3 { total += rust!(note(1)) as Int; }
        if false { total += rust!(note(2)) as Int; }
        let later = || rust!(note(3)) as Int;
        total + later() + later()
    };
    assert_eq!((total, log.take()), (9, vec![1, 2, 3]));
}

#[test]
fn a_splice_sees_rusts_names_and_control_flow() {
    fn double(n: i64) -> i64 {
        2 * n
    }
    fn parse(text: &str) -> Option<i64> {
        let n = 1;
        Some(fsubm! {
            fn double(n: Int) -> Int { 0 }
            let n = 100;
            n + rust!(double(n) + text.parse::<i64>().ok()? + fsubm! { 10 }) as Int
        })
    }
    assert_eq!((parse("5"), parse("five")), (Some(117), None));
}

#[test]
fn a_splice_takes_its_type_from_the_snippet() {
    assert_eq!(fsubm! { let n: Int = rust!([1, 2].iter().sum()); n + rust!("4".parse().unwrap()) as Int }, 7);
}

#[test]
fn a_splice_shares_handles_and_takes_functions() {
    let (task, step) = (family(), 3);
    let (func, closure) = (Func::new(|n: i64| n * 2), |n: i64| n - 1);
    let result = fsubm! {
        use crate::rust_code::host::Task;
        let task: Task = rust!(&task);
        task.name = rust!("renamed");
        let steps: Array<fn(Int) -> Int> = [rust!(move |n| n.abs() + step), rust!(&func), rust!(closure), rust!(i64::abs)];
        steps.fold(-1, |n, step| step(n))
    };
    assert_eq!((task.name(), result), (Str::from("renamed"), 7));
}

#[test]
fn an_extern_fn_names_a_function_or_a_closure() {
    fn halve(n: i64) -> i64 {
        n / 2
    }
    assert_eq!(fsubm! { extern fn halve(n: Int) -> Int = halve; [8].map(halve)[0] }, 4);
    assert_eq!((host::shout("hi"), host::sample()), ("HI".into(), ("A".into(), 2, 21)));
}

#[test]
fn rust_and_the_language_call_each_other() {
    assert_eq!(host::measure(family()), 4);
}

#[test]
fn a_callback_may_free_what_its_caller_is_reading() {
    let task = family();
    let root = task.clone();
    let names = host::visit(&task, move |subtask| {
        subtask.set_name("a name that is too long to be inline");
        root.set_subtasks(Array::new()).clear();
        collect_cycles();
    });
    assert_eq!((names.as_str(), task.subtasks().len()), ("a name that is too long to be inlinescratch", 0));
}

#[test]
fn a_panic_in_rust_leaves_every_object_valid_and_leaks_none() {
    let task = family();
    collect_cycles();
    let (before, text) = (live_objects(), format!("{task:?}"));
    assert!(catch_unwind(|| host::visit(&task, |subtask| assert_ne!(subtask.name(), "c"))).is_err());
    collect_cycles();
    assert_eq!((live_objects(), format!("{task:?}")), (before, text));
    assert_eq!(host::measure(task), 4);
}

#[test]
fn a_panic_in_a_splice_frees_the_earlier_ones() {
    let before = live_objects();
    let outcome = catch_unwind(|| {
        fsubm! {
            let pair: (Array<Int>, Int) = (rust!(vec![1]), rust!("x".parse::<i64>().unwrap()));
            pair.1
        }
    });
    assert_eq!((outcome.is_err(), live_objects()), (true, before));
}

#[test]
fn a_closures_destructor_may_use_the_heap() {
    struct Farewell(Array<Str>);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.0.push(host::shout("bye"));
            collect_cycles();
        }
    }
    let log = Array::new();
    let farewell = Farewell(log.clone());
    fsubm! {
        type Ring = {next: Option<Ring>, hook: fn()};
        let ring: Ring = {next: None, hook: rust!(move || { let _ = &farewell; })};
        ring.next = Some(ring);
    }
    collect_cycles();
    assert_eq!(log.join(""), "BYE");
}

#[test]
fn values_that_can_be_sent_keep_a_future_send_across_an_await() {
    use std::task::{Context, Poll, Waker};

    fn poll_once<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    macro_rules! hidden_await {
        () => {
            std::future::ready(2).await
        };
    }
    let numbers = async {
        fsubm! { let a: Int = rust!(1); let b: Int = rust!(hidden_await!()); a + b }
    };
    let mixed = async {
        fsubm! {
            let (text, flag): (Str, Option<Bool>) = rust!(("a string on the heap", Some(true)));
            let n: Int = rust!(std::future::ready(2).await);
            if flag == Some(true) { text.len() + n } else { 0 }
        }
    };
    assert_eq!((poll_once(numbers), poll_once(mixed)), (Poll::Ready(3), Poll::Ready(22)));
}

#[test]
fn a_function_that_comes_back_through_to_fn_is_the_same_function() {
    fsubm! {
        mod ui {
            pub type Button = {clicks: Int, on_click: fn() -> Int};

            pub fn handler(button: Button) -> fn() -> Int { || button.clicks }
            pub fn install(button: Button, handler: fn() -> Int) { button.on_click = handler; }
        }
    }
    let routes: [fn(&ui::Button); 3] = [
        |button| ui::install(button, ui::handler(button).to_fn().clone()),
        |button| _ = button.set_on_click(Func::new(ui::handler(button).to_fn())),
        |button| fsubm! { use ui::*; install(rust!(button), rust!(ui::handler(button).to_fn())) },
    ];
    for install in routes {
        collect_cycles();
        let before = live_objects();
        let button = ui::Button::new(3, Func::new(|| 0));
        install(&button);
        assert_eq!(button.on_click().call(), 3);
        drop(button);
        collect_cycles();
        assert_eq!(live_objects(), before);
    }
}
