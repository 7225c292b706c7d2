//! Drops what cannot run, which the Rust compiler would warn of, and blocks that nothing leaves.

use super::statement::{Label, Statement};

/// Notes in `left` each label that is broken to. Tells whether the statements can run to their end.
pub fn prune(statements: &mut Vec<Statement>, left: &mut [bool]) -> bool {
    for mut statement in std::mem::take(statements) {
        let goes_on = match &mut statement {
            Statement::Do(_) => true,
            Statement::Try(_, label) => leave(*label, left),
            Statement::Break(label) => !leave(*label, left),
            Statement::Continue(_) | Statement::Resume(_) | Statement::Accept => false,
            Statement::Block(label, body) => {
                body.pop_if(|last| matches!(last, Statement::Break(target) if target == label));
                prune(body, left) || left[*label]
            }
            Statement::Loop(label, body) => {
                body.pop_if(|last| matches!(last, Statement::Continue(target) if target == label));
                prune(body, left);
                left[*label]
            }
            Statement::Switch(arms, others) => {
                arms.iter_mut().fold(prune(others, left), |any, (_, body)| prune(body, left) || any)
            }
            Statement::CharacterSwitch(arms, fail) => {
                arms.iter_mut().fold(!leave(*fail, left), |any, (_, body)| prune(body, left) || any)
            }
            Statement::Machine(machine) => {
                for (_, body) in &mut machine.segments {
                    prune(body, left);
                }
                !leave(machine.exhausted, left)
            }
        };
        match statement {
            Statement::Block(label, body) if !left[label] => statements.extend(body),
            other => statements.push(other),
        }
        if !goes_on {
            return false;
        }
    }
    true
}

fn leave(label: Label, left: &mut [bool]) -> bool {
    left[label] = true;
    true
}
