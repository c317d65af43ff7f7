//! Which code may do a certain thing, itself or through the functions that it calls.

use fsubm_lang::collections::PushAll;
use fsubm_lang::mir::{Convention, FunctionId, Program, Rvalue, SideTable, Statement, visit_statements};

/// Finds the code that may run a statement of which `is_source` holds. An imported function may do anything.
pub(super) struct Reach {
    is_source: fn(&Statement) -> bool,
    functions: SideTable<FunctionId, bool>,
}

impl Reach {
    pub(super) fn new(program: &mut Program, is_source: fn(&Statement) -> bool) -> Reach {
        let (mut callers, mut pending) = (SideTable::<FunctionId, Vec<FunctionId>>::default(), Vec::new());
        for id in program.function_ids() {
            let function = &mut program.functions[id];
            let mut reaches = function.convention == Convention::Imported;
            visit_statements(&mut function.body, &mut |statement| {
                reaches = reaches || is_source(statement);
                if let Some(callee) = callee(statement) {
                    callers[callee].push(id);
                }
            });
            pending.push_all(reaches.then_some(id));
        }
        let mut functions = SideTable::default();
        while let Some(function) = pending.pop() {
            functions[function] = true;
            pending.append(&mut callers[function]);
        }
        Reach { is_source, functions }
    }

    pub(super) fn holds_of_function(&self, function: FunctionId) -> bool {
        self.functions[function]
    }

    pub(super) fn holds_of(&self, code: &mut [Statement]) -> bool {
        let mut reaches = false;
        visit_statements(code, &mut |statement| {
            reaches = reaches || (self.is_source)(statement) || callee(statement).is_some_and(|id| self.functions[id]);
        });
        reaches
    }
}

/// The function that the statement calls by name.
pub(super) fn callee(statement: &Statement) -> Option<FunctionId> {
    if let Statement::Let { value: Rvalue::Call { function, .. }, .. } = statement { Some(*function) } else { None }
}
