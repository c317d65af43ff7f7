//! Moving code into a function of its own.

use fsubm_lang::collections::{HashMap, PushAll};
use fsubm_lang::mir::{Convention, Function, FunctionId, Lambda, Program, visit_locals};

/// Makes a function of `lambda`, which was written in `parent`. Its captures become its first parameters.
pub(super) fn outline(program: &mut Program, parent: FunctionId, lambda: Lambda, convention: Convention) -> FunctionId {
    let Lambda { captures, parameters: own_parameters, results, mut body } = lambda;
    let (mut parameters, mut renamed) = (Vec::new(), HashMap::new());
    for capture in captures {
        let parameter = program.duplicate(capture);
        program.locals[parameter].mutable = false;
        renamed.insert(capture, parameter);
        parameters.push(parameter);
    }
    if !renamed.is_empty() {
        visit_locals(&mut body, &mut |local, _| *local = renamed.get(local).copied().unwrap_or(*local));
    }
    parameters.push_all(own_parameters);
    let name = program.functions[parent].name.clone();
    program.functions.push(Function { name, convention, parameters, results, body, inline: false })
}
