//! Methods and associated items, called from Rust.

use fsubm::{Access, Array, Data, ReadOnly, fsubm};

use self::undo::{Bag, Light, Maybe, Slot, Stack, Task};

fsubm! {
    mod undo {
        pub struct Task { pub days: Int }
        pub struct Stack<T> { pub name: Str, items: Array<T> }

        impl<T> Stack<T> {
            pub const KIND: Str = "stack";
            pub fn new(name: Str) -> Self { Self { name, items: [] } }
            pub fn push(self, item: T) { self.items.push(item); }
            pub fn len(readonly self) -> Int { self.items.len() }
            pub fn top(polyread self) -> Option<polyread T> { self.items.last() }
        }

        impl<X> Stack<X> {
            pub fn items(polyread self) -> polyread Array<X> { self.items }
            pub fn map<M>(readonly self, change: fn(readonly X) -> M) -> Array<M> { self.items.map(change) }
            pub fn longer(polyread self, other: polyread Self) -> polyread Self {
                if other.len() > self.len() { other } else { self }
            }
            pub fn pick(readonly self, tasks: polyread Array<Task>) -> polyread Task { tasks[self.len()] }
            pub(crate) fn clear(self) { self.items.clear(); }
        }

        impl Task {
            const DAY: Int = 1;
            pub const WEEK: Int = Self::DAY * 7;
            pub extern fn doubled(readonly self) -> Self = |task| Self::new(task.days() * 2);
        }

        pub struct Bag<X> { pub items: Array<X> }
        impl<X <: readonly Task> Bag<X> {
            pub fn days(readonly self) -> Int { self.items.fold(0, |sum, task| sum + task.days) }
            pub fn first(polyread self) -> polyread X { self.items[0] }
        }
        impl<X <: Task> Bag<X> {
            pub fn finish(self) { for task in self.items { task.days = 0; } }
        }

        pub enum Light { Red, Green }
        impl Light {
            pub fn first() -> Self { Self::Red }
            pub fn next(self) -> Self { match self { Self::Red => Self::Green, Self::Green => Self::Red } }
        }

        pub enum Slot { Free, Taken { task: Task, since: Int } }
        impl Slot {
            pub fn task(polyread self) -> Option<polyread Task> {
                match self { Slot::Taken { task, .. } => Some(task), Slot::Free => None }
            }
            pub fn finish(self) { if let Some(task) = self.task() { task.days = 0; } }
        }

        pub enum Maybe<X> { No, Yes(X) }
        impl<X> Maybe<X> {
            pub fn get(readonly self) -> Option<readonly X> { match self { Maybe::Yes(x) => Some(x), Maybe::No => None } }
        }
    }
}

fn stack_of(days: &[i64]) -> Stack<Task> {
    let stack = Stack::<Task>::new("edits");
    days.iter().for_each(|days| stack.push(Task::new(*days)));
    stack
}

#[test]
fn each_receiver_has_its_access() {
    let stack = stack_of(&[1, 2]);
    stack.top().unwrap().set_days(5);
    let top: Task<ReadOnly> = stack.seal().top().unwrap();
    assert_eq!((top.days(), stack.len(), stack.seal().len(), stack.items().len()), (5, 2, 2, 2));
    stack.clear();
    assert_eq!(stack.top(), None);
}

#[test]
fn generic_rust_code_passes_the_access_on() {
    fn top<T: Data, M: Access>(stack: &Stack<T, M>) -> T::At<M> {
        stack.top().unwrap()
    }
    assert_eq!(top(&stack_of(&[3]).seal()).days(), 3);
}

#[test]
fn a_view_among_self_and_the_arguments_selects_the_read_only_reading() {
    let (short, long) = (stack_of(&[]), stack_of(&[1]));
    let both: Stack<Task> = short.longer(&long);
    let views: [Stack<Task, ReadOnly>; 2] = [short.longer(long.seal()), short.seal().longer(&long)];
    assert!(both == long && views[0] == long && views[1] == long);

    let tasks = Array::from([Task::new(4)]);
    short.seal().pick(&tasks).set_days(6);
    let picked: Task<ReadOnly> = short.pick(tasks.seal());
    assert_eq!(picked.days(), 6);
}

#[test]
fn a_method_has_generics_and_callbacks_of_its_own() {
    assert!(stack_of(&[1, 2]).map(|task| task.days() * 10).iter().eq([10, 20]));
}

#[test]
fn associated_items_need_no_access() {
    assert_eq!((Task::WEEK, Stack::<i64>::KIND, Light::first()), (7, "stack", Light::Red));
    assert_eq!(Task::new(2).doubled().days(), 4);
}

#[test]
fn a_read_only_bound_takes_the_handle_and_its_view() {
    let task = Task::new(3);
    let (bag, views) = (Bag::new([&task]), Bag::new([task.seal()]));
    bag.first().set_days(4);
    assert_eq!((bag.days(), views.days()), (4, 4));
    bag.finish();
    assert_eq!(views.first().days(), 0);
}

#[test]
fn enums_have_methods() {
    assert_eq!(Light::Red.next(), Light::Green);
    let slot: Slot = Slot::Taken { task: Task::new(2), since: 1 };
    slot.finish();
    assert_eq!(slot.task().unwrap().days(), 0);
    let seen: Option<Task<ReadOnly>> = Maybe::Yes(Task::new(1)).get();
    assert_eq!(seen.unwrap().days(), 1);
}

#[test]
fn a_variant_with_named_fields_is_one_in_rust() {
    let task = Task::new(2);
    let slot: Slot = fsubm! { use undo::Slot; Slot::Taken { since: 9, task: rust!(&task) } };
    assert_eq!(format!("{slot:?}"), "Taken { task: Task { days: 2 }, since: 9 }");
    assert_eq!(slot, Slot::Taken { task, since: 9 });
    assert!(matches!(slot, Slot::Taken { since: 9, .. }));
}

#[test]
fn an_importer_calls_methods_and_reads_constants() {
    let stack: Stack<Task> = fsubm! {
        use undo::{Stack, Task};
        let stack: Stack<Task> = Stack::new("imported");
        stack.push(Task { days: Task::WEEK }.doubled());
        stack
    };
    assert_eq!(stack.top().unwrap().days(), 14);
}
