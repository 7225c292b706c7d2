//! The one form that both syntaxes lower to, and that every later pass reads.

pub mod byte_set;
pub mod measure;
pub mod set;
pub mod unicode;

pub use byte_set::ByteSet;
pub use set::Set;
pub use stupid_regex_syntax::look::Look;

/// A whole pattern.
pub struct Pattern {
    pub nodes: Vec<Node>,
    /// Whether haystacks are `str`.
    pub utf8: bool,
    /// Each group's name, from group 0 on.
    pub names: Vec<Option<String>>,
    /// How many groups take part in a match, if that is the same for every match.
    pub in_every_match: Option<usize>,
}

/// One element of a sequence. Sequences are flat: a group is two marks, not a level.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// One character. A literal is a set of one.
    One(Set),
    /// A repeat of one character.
    Run(Set, Count),
    Look(Assertion),
    /// Notes the position in a slot: 0 and 1 are the start and end of group 1, and so on.
    Mark(usize),
    /// Branches, in order of priority.
    Alt(Vec<Vec<Node>>),
    /// Any other repeat.
    Loop(Loop),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Assertion {
    pub look: Look,
    /// Whether characters beyond ASCII can be word characters.
    pub unicode: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
    pub greedy: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    pub body: Vec<Node>,
    pub count: Count,
    /// Whether the parser thinks that the body can match nothing. The NFA's shape follows that.
    pub may_be_empty: bool,
}

impl Count {
    pub fn exactly(count: usize) -> Count {
        Count { min: count, max: Some(count), greedy: true }
    }

    pub fn is_exact(self) -> bool {
        self.max == Some(self.min)
    }

    /// What is left after `done` rounds.
    pub fn after(self, done: usize) -> Count {
        Count { min: self.min.saturating_sub(done), max: self.max.map(|max| max - done), ..self }
    }
}

impl Loop {
    /// The same body with another count.
    pub fn with(&self, count: Count) -> Node {
        Node::Loop(Loop { count, ..self.clone() })
    }
}

impl Node {
    pub fn look(look: Look) -> Node {
        Node::Look(Assertion { look, unicode: false })
    }

    /// A repeat, as a run where it can be one.
    pub fn repeat(repeat: Loop) -> Node {
        match &repeat.body[..] {
            [Node::One(set)] => Node::Run(set.clone(), repeat.count),
            _ => Node::Loop(repeat),
        }
    }

    /// The set and count of a character or a run.
    pub fn as_run(&self) -> Option<(&Set, Count)> {
        match self {
            Node::One(set) => Some((set, Count::exactly(1))),
            Node::Run(set, count) => Some((set, *count)),
            _ => None,
        }
    }

    /// Whether it is a mark or an assertion.
    pub fn is_note(&self) -> bool {
        matches!(self, Node::Mark(_) | Node::Look(_))
    }

    /// The sequences directly inside it.
    pub fn children(&self) -> &[Vec<Node>] {
        match self {
            Node::Alt(branches) => branches,
            Node::Loop(repeat) => std::slice::from_ref(&repeat.body),
            _ => &[],
        }
    }
}

/// Whether any node, at any depth, passes a test.
pub fn any(nodes: &[Node], test: &mut dyn FnMut(&Node) -> bool) -> bool {
    nodes.iter().any(|node| test(node) || node.children().iter().any(|child| any(child, test)))
}

/// Visits every node, at every depth.
pub fn each(nodes: &[Node], visit: &mut dyn FnMut(&Node)) {
    any(nodes, &mut |node| {
        visit(node);
        false
    });
}

/// Rewrites every sequence, the innermost first.
pub fn rewrite(nodes: Vec<Node>, rule: &mut dyn FnMut(Vec<Node>) -> Vec<Node>) -> Vec<Node> {
    let inside = nodes.into_iter().map(|node| match node {
        Node::Alt(branches) => {
            Node::Alt(branches.into_iter().map(|branch| rewrite(branch, rule)).collect())
        }
        Node::Loop(repeat) => Node::repeat(Loop { body: rewrite(repeat.body, rule), ..repeat }),
        leaf => leaf,
    });
    let inside = inside.collect();
    rule(inside)
}
