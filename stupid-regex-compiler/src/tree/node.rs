//! The tree's nodes, and walks over them.

use super::class::CharClass;
use crate::list::ToList;
use stupid_regex_core::look::Look;

/// A whole pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub nodes: Vec<Node>,
    /// Whether haystacks are `str`.
    pub utf8: bool,

    pub size: Size,
    /// Each group's name, from group 0 on.
    pub names: Vec<Option<String>>,
    /// How many groups take part in a match, if that is the same for every match.
    pub in_every_match: Option<usize>,
    /// Whether a `+` right after a repeat makes that possessive, if the pattern has such a `+`.
    pub is_plus_possessive: Option<bool>,
}

/// How much a pattern has once its counted repeats are written out.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// Characters and classes.
    pub atoms: u64,
    /// Groups, branches and assertions.
    pub joints: u64,
}

impl Pattern {
    /// A pattern that matches just some text. With `utf8`, that must be valid.
    pub fn literal(text: &[u8], utf8: bool) -> Pattern {
        let mut nodes = Vec::new();
        for chunk in text.utf8_chunks() {
            nodes.extend(
                chunk
                    .valid()
                    .chars()
                    .map(|character| Node::One(CharClass::literal(character.into(), true))),
            );
            nodes.extend(
                chunk
                    .invalid()
                    .iter()
                    .map(|&byte| Node::One(CharClass::literal(byte.into(), false))),
            );
        }
        Pattern::without_groups(nodes, utf8)
    }

    /// A pattern of nodes that were not parsed, and have no saves.
    pub fn without_groups(nodes: Vec<Node>, utf8: bool) -> Pattern {
        let (size, names) =
            (Size { atoms: super::measure::written_out(&nodes) as u64, joints: 0 }, vec![None]);
        Pattern { nodes, utf8, size, names, in_every_match: Some(0), is_plus_possessive: None }
    }
}

impl Size {
    pub const ZERO: Size = Size { atoms: 0, joints: 0 };

    pub fn plus(self, other: Size) -> Size {
        Size {
            atoms: self.atoms.saturating_add(other.atoms),
            joints: self.joints.saturating_add(other.joints),
        }
    }
}

/// One element of a sequence. Sequences are flat: a group is two saves, not a level.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// One character. A literal is a set of one.
    One(CharClass),
    /// A repeat of one character.
    Run(CharClass, Count),
    Look(Assertion),
    Peek(Peek),
    Around(Around),
    /// Notes the position in a slot: 0 and 1 are the start and end of group 1, and so on.
    Save(usize),
    /// Ends a match of this member of a set.
    Tag(u32),
    /// Branches, in order of priority.
    Alt(Vec<Vec<Node>>),
    /// Any other repeat.
    Loop(Loop),
    /// The body's first match, which is never given back.
    Atomic(Vec<Node>),
}

/// Matches the nodes that never take any text.
macro_rules! note {
    () => {
        Node::Look(_) | Node::Peek(_) | Node::Around(_) | Node::Save(_) | Node::Tag(_)
    };
}
pub(crate) use note;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Assertion {
    pub look: Look,
    /// Whether characters beyond ASCII can be word characters.
    pub unicode: bool,
}

/// A look-around. A negated one has no saves.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Around {
    pub behind: bool,
    pub negated: bool,
    pub body: Vec<Node>,
}

/// A look-around so short that every engine tests it on the spot, as it does `\b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Peek {
    pub behind: bool,
    pub negated: bool,
    /// The ways in which it can match, each from the position outward.
    pub ways: Vec<Vec<Atom>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    One(CharClass),
    Look(Assertion),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
    pub greedy: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Loop {
    pub body: Vec<Node>,
    pub count: Count,
    /// Whether the parser thinks that the body can match nothing. The NFA's shape follows that.
    pub may_be_empty: bool,
}

/// Which end of a sequence.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Front,
    Back,
}

impl End {
    /// The items from this end inward.
    pub fn inward<T>(self, items: &[T]) -> impl Iterator<Item = &T> {
        (0..items.len())
            .map(move |n| &items[if self == End::Front { n } else { items.len() - 1 - n }])
    }
}

impl Count {
    pub const ANY: Count = Count { min: 0, max: None, greedy: true };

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

impl Peek {
    /// Its ways as branches, in the order of the text.
    pub fn branches(&self) -> Vec<Vec<Node>> {
        let outward = if self.behind { End::Back } else { End::Front };
        let node = |atom: &Atom| match atom {
            Atom::One(set) => Node::One(set.clone()),
            Atom::Look(assertion) => Node::Look(*assertion),
        };
        self.ways.iter().map(|way| outward.inward(way).map(node).to_list()).to_list()
    }

    /// The sets that the next character, or the one before, must not be in.
    pub fn excluded(&self) -> impl Iterator<Item = &CharClass> {
        self.ways.iter().filter_map(|way| match &way[..] {
            [Atom::One(set)] if self.negated => Some(set),
            _ => None,
        })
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
    pub fn as_run(&self) -> Option<(&CharClass, Count)> {
        if let Node::Run(set, count) = self {
            return Some((set, *count));
        }
        if let Node::One(set) = self { Some((set, Count::exactly(1))) } else { None }
    }

    /// The count of a run or a loop.
    pub fn count(&self) -> Option<Count> {
        let (Node::Run(_, count) | Node::Loop(Loop { count, .. })) = self else { return None };
        Some(*count)
    }

    /// Whether it is of a kind that never takes any text.
    pub fn is_note(&self) -> bool {
        matches!(self, note!())
    }

    /// The sequences directly inside it.
    pub fn children(&self) -> &[Vec<Node>] {
        match self {
            Node::Alt(branches) => branches,
            Node::Loop(Loop { body, .. })
            | Node::Around(Around { body, .. })
            | Node::Atomic(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }
}

/// Whether any node, at any depth, passes a test.
pub fn any(nodes: &[Node], test: &mut dyn FnMut(&Node) -> bool) -> bool {
    for node in nodes {
        if test(node) {
            return true;
        }
        for child in node.children() {
            if any(child, test) {
                return true;
            }
        }
    }
    false
}

/// Visits every node, at every depth.
pub fn each(nodes: &[Node], visit: &mut dyn FnMut(&Node)) {
    any(nodes, &mut |node| {
        visit(node);
        false
    });
}

/// Rewrites every sequence, the innermost first.
pub fn rewrite(mut nodes: Vec<Node>, rule: &mut dyn FnMut(Vec<Node>) -> Vec<Node>) -> Vec<Node> {
    for node in &mut nodes {
        let mut inside = |body: &mut Vec<Node>| *body = rewrite(std::mem::take(body), rule);
        match node {
            Node::Alt(branches) => branches.iter_mut().for_each(inside),
            Node::Around(Around { body, .. }) | Node::Atomic(body) => inside(body),
            Node::Loop(repeat) => {
                inside(&mut repeat.body);
                *node = Node::repeat(Loop { body: std::mem::take(&mut repeat.body), ..*repeat });
            }
            _ => {}
        }
    }
    rule(nodes)
}

/// The tree for searches that report no groups.
pub fn without_saves(nodes: Vec<Node>) -> Vec<Node> {
    rewrite(nodes, &mut |mut nodes| {
        nodes.retain(|node| !matches!(node, Node::Save(_)));
        nodes
    })
}

/// A tree with no assertions or atomic groups, which matches all that this one does.
pub fn relaxed(nodes: Vec<Node>) -> Vec<Node> {
    rewrite(nodes, &mut |nodes| {
        let kept = nodes.into_iter().filter(|node| !node.is_note());
        kept.flat_map(|node| if let Node::Atomic(body) = node { body } else { vec![node] })
            .to_list()
    })
}

/// A tree without `^` and `$`, for finding what its matches hold. Negations may then fail more often.
pub fn without_anchors(nodes: Vec<Node>) -> Vec<Node> {
    rewrite(nodes, &mut |mut nodes| {
        nodes.retain(|node| {
            !matches!(node, Node::Look(Assertion { look: Look::Start | Look::End, .. }))
        });
        nodes
    })
}
