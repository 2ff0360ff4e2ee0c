//! From a formula to a program. Products are folded into the sums that read them, a branch that no item
//! takes is skipped, and registers are used again, so that they stay in the first cache.

use super::{Monomial, ONE, Program, Register, Step};
use crate::programs::formula::logic::Logic;
use crate::programs::formula::{Formula, Node, UNIT, Value};
use alloc::{vec, vec::Vec};

/// The conditions under which a node is needed, the outermost first: each a node and its truth value.
type Guards = Vec<(usize, bool)>;

struct Compiler<'a> {
    formula: &'a Formula,
    program: Program,
    uses: Vec<usize>,
    /// The register of each node that has been computed.
    homes: Vec<Option<Register>>,
}

impl Program {
    /// The formula must have no other inputs, and no template.
    pub fn of(formula: &Formula, inputs: &[Value], results: &[Value], is_in_range: Value) -> Self {
        let roots = [results, &[is_in_range]].concat();
        let (uses, guards) = needs(formula, &roots);
        let mut homes = vec![None; formula.size()];
        for (register, value) in [Value::ONE].iter().chain(inputs).enumerate() {
            homes[value.node] = Some(register);
        }
        let inputs = inputs.len();
        let mut compiler = Compiler { formula, program: Self::new(inputs), uses, homes };
        let mut is_folded = vec![false; formula.size()];
        for node in (0..formula.size()).filter(|&node| compiler.uses[node] > 0) {
            if let Node::Sum(terms) = formula.node(node) {
                for (place, term) in terms.iter().enumerate() {
                    is_folded[term.node] = compiler.folds(place, *term);
                }
            }
        }
        let nodes: Vec<usize> = (0..formula.size())
            .filter(|&node| {
                compiler.homes[node].is_none() && compiler.uses[node] > 0 && !is_folded[node]
            })
            .collect();
        // A condition can skip only what comes after it.
        let earlier =
            |node: usize| guards[node].iter().flatten().filter(move |guard| guard.0 < node);
        for run in nodes.chunk_by(|&a, &b| earlier(a).eq(earlier(b))) {
            compiler.guarded(earlier(run[0]), run);
        }
        let mut outputs: Vec<_> = roots.iter().map(|&root| compiler.register(root)).collect();
        let mut program = compiler.program;
        program.is_in_range = outputs.pop().unwrap_or(ONE);
        program.outputs = outputs;
        program.reuse_registers(inputs);
        program
    }

    fn reuse_registers(&mut self, inputs: usize) {
        let mut last_reads = vec![0; self.registers];
        for (place, (step, target)) in self.steps.iter_mut().enumerate() {
            step.each_read(target, &mut |register| last_reads[*register] = place);
        }
        let (mut homes, mut free): (Vec<Register>, _) = ((0..self.registers).collect(), Vec::new());
        self.registers = inputs + 1;
        for (register, _) in &mut self.constants[1..] {
            (homes[*register], last_reads[*register]) = (self.registers, usize::MAX);
            (*register, self.registers) = (self.registers, self.registers + 1);
        }
        for register in (0..=inputs).chain(self.outputs.iter().copied()).chain([self.is_in_range]) {
            last_reads[register] = usize::MAX;
        }
        for (place, (step, target)) in self.steps.iter_mut().enumerate() {
            step.each_read(target, &mut |register| {
                if last_reads[*register] == place {
                    last_reads[*register] = usize::MAX;
                    free.push(homes[*register]);
                }
                *register = homes[*register];
            });
            if !matches!(step, Step::SkipUnless { .. }) {
                homes[*target] = free.pop().unwrap_or_else(|| {
                    self.registers += 1;
                    self.registers - 1
                });
                *target = homes[*target];
            }
        }
        self.outputs.iter_mut().chain([&mut self.is_in_range]).for_each(|own| *own = homes[*own]);
    }
}

impl Step {
    fn each_read(&mut self, own: &mut Register, visit: &mut dyn FnMut(&mut Register)) {
        match self {
            Self::Sum(terms) => {
                for factor in terms.iter_mut().flat_map(|term| [&mut term.left, &mut term.right]) {
                    let mut register = *factor as Register;
                    visit(&mut register);
                    *factor = register as u32;
                }
            }
            Self::Quotient(operands) => operands.iter_mut().for_each(visit),
            Self::Call(_, operands) | Self::Logic(_, operands) => {
                operands.iter_mut().for_each(visit)
            }
            Self::SkipUnless { .. } => visit(own),
        }
    }
}

/// How often each node is read on the way to these results, and under which conditions.
fn needs(formula: &Formula, results: &[Value]) -> (Vec<usize>, Vec<Option<Guards>>) {
    let (mut uses, mut guards) = (vec![0; formula.size()], vec![None::<Guards>; formula.size()]);
    for result in results {
        (uses[result.node], guards[result.node]) = (uses[result.node] + 1, Some(Vec::new()));
    }
    for index in (0..formula.size()).rev() {
        let (Some(own), node) = (guards[index].clone(), formula.node(index)) else { continue };
        for (place, operand) in node.operands().iter().enumerate() {
            let mut wanted = own.clone();
            if let (Node::Logic(Logic::Select, operands), 1..) = (node, place) {
                wanted.push((operands[0].node, place == 1));
            }
            if let Some(known) = &guards[operand.node] {
                wanted.retain(|guard| known.contains(guard));
            }
            (uses[operand.node], guards[operand.node]) = (uses[operand.node] + 1, Some(wanted));
        }
    }
    (uses, guards)
}

impl Compiler<'_> {
    /// Whether a term is worked out inside its sum. The order of the additions stays.
    fn folds(&self, place: usize, term: Value) -> bool {
        self.uses[term.node] == 1
            && match self.formula.node(term.node) {
                Node::Product(_) => true,
                Node::Sum(terms) => {
                    (place == 0 || terms.len() == 1) && term.factor.float().abs() == 1.0
                }
                _ => false,
            }
    }

    /// Computes some nodes, unless one of their conditions fails for every item.
    fn guarded<'g>(&mut self, guards: impl Iterator<Item = &'g (usize, bool)>, nodes: &[usize]) {
        let start = self.program.steps.len();
        for &(condition, truth) in guards {
            self.program.steps.push((Step::SkipUnless { truth, to: 0 }, self.home(condition)));
        }
        nodes.iter().for_each(|&node| self.compute(node));
        let end = self.program.steps.len();
        for (step, _) in &mut self.program.steps[start..] {
            if let Step::SkipUnless { to, .. } = step {
                *to = end;
            }
        }
    }

    fn home(&self, node: usize) -> Register {
        self.homes[node].expect("a node reads only those before it")
    }

    /// The register of a value, with its constant multiplied in.
    fn register(&mut self, value: Value) -> Register {
        let factor = value.factor.float();
        if factor == 1.0 {
            return self.home(value.node);
        }
        if value.node != UNIT {
            return self.program.sum([Monomial::new(self.home(value.node), ONE, factor)]);
        }
        let known = self.program.constants.iter().find(|own| own.1.to_bits() == factor.to_bits());
        known.map(|own| own.0).unwrap_or_else(|| {
            let register = self.program.fresh();
            self.program.constants.push((register, factor));
            register
        })
    }

    fn monomials(&self, node: usize) -> Vec<Monomial> {
        // A long sum is a chain of short ones, each the first term of the next.
        let (mut reversed, mut pending) = (Vec::new(), vec![(node, 1.0)]);
        while let Some((node, factor)) = pending.pop() {
            match (self.homes[node], self.formula.node(node)) {
                (None, Node::Sum(terms)) => {
                    pending
                        .extend(terms.iter().map(|term| (term.node, factor * term.factor.float())));
                }
                (None, Node::Product([a, b])) => {
                    reversed.push(Monomial::new(self.home(a.node), self.home(b.node), factor));
                }
                _ => reversed.push(Monomial::new(self.home(node), ONE, factor)),
            }
        }
        reversed.reverse();
        reversed
    }

    fn compute(&mut self, index: usize) {
        let node = self.formula.node(index);
        let mut operand =
            |place| node.operands().get(place).map_or(ONE, |&value| self.register(value));
        let step = match *node {
            Node::Quotient(_) => Step::Quotient([0, 1].map(&mut operand)),
            Node::Call(method, _) => Step::Call(method, [0, 1, 2].map(&mut operand)),
            Node::Logic(logic, _) => Step::Logic(logic, [0, 1, 2].map(&mut operand)),
            Node::Sum(_) | Node::Product(_) => Step::Sum(self.monomials(index).into()),
            Node::Unit | Node::Input(_) | Node::Template(..) => {
                unreachable!("only a printer reads text")
            }
        };
        self.homes[index] = Some(self.program.push(step));
    }
}
