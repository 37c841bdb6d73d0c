//! A set of masks, searched for those whose bits are all in a given one.
//!
//! A full leaf is split on the bit that divides it most evenly. Each node knows the bits that all
//! its members have, which rules out most subtrees at once.

const LEAF_SIZE: usize = 24;

pub struct SupportIndex {
    /// The root is the first.
    nodes: Vec<Node>,
}

struct Node {
    common: u128,
    kind: Kind,
}

enum Kind {
    Leaf {
        masks: Vec<u128>,
        members: Vec<usize>,
    },
    /// The members with the bit are in the node `with`, and the others in the next.
    Split {
        bit: u128,
        with: usize,
    },
}

impl SupportIndex {
    pub fn new() -> Self {
        Self { nodes: vec![Node::leaf([])] }
    }

    pub fn insert(&mut self, mask: u128, member: usize) {
        let (mut place, free) = (0, self.nodes.len());
        loop {
            let node = &mut self.nodes[place];
            node.common &= mask;
            match &mut node.kind {
                Kind::Split { bit, with } => place = *with + usize::from(mask & *bit == 0),
                Kind::Leaf { masks, members } => {
                    masks.push(mask);
                    members.push(member);
                    if masks.len() % LEAF_SIZE == 0
                        && let Some(bit) = most_even_bit(masks)
                    {
                        let entries = || masks.iter().copied().zip(members.iter().copied());
                        let halves = [bit, 0].map(|side| {
                            Node::leaf(entries().filter(|(mask, _)| mask & bit == side))
                        });
                        node.kind = Kind::Split { bit, with: free };
                        self.nodes.extend(halves);
                    }
                    return;
                }
            }
        }
    }

    /// The first member within `mask` that `accepts`.
    pub fn find(&self, mask: u128, mut accepts: impl FnMut(usize) -> bool) -> Option<usize> {
        self.find_below(0, !mask, &mut accepts)
    }

    fn find_below(
        &self,
        mut place: usize,
        missing: u128,
        accepts: &mut impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        while self.nodes[place].common & missing == 0 {
            match &self.nodes[place].kind {
                Kind::Split { bit, with } => {
                    if bit & missing == 0
                        && let Some(found) = self.find_below(*with, missing, accepts)
                    {
                        return Some(found);
                    }
                    place = with + 1;
                }
                Kind::Leaf { masks, members } => {
                    let within = masks.iter().zip(members).filter(|&(mask, _)| mask & missing == 0);
                    return within.map(|(_, &member)| member).find(|&member| accepts(member));
                }
            }
        }
        None
    }
}

impl Node {
    fn leaf(entries: impl IntoIterator<Item = (u128, usize)>) -> Self {
        let (masks, members): (Vec<_>, _) = entries.into_iter().unzip();
        Self {
            common: masks.iter().fold(u128::MAX, |common, mask| common & mask),
            kind: Kind::Leaf { masks, members },
        }
    }
}

fn most_even_bit(masks: &[u128]) -> Option<u128> {
    let varying = masks.iter().fold(0, |varying, mask| varying | (mask ^ masks[0]));
    let imbalance = |&bit: &u128| {
        (2 * masks.iter().filter(|&mask| mask & bit != 0).count()).abs_diff(masks.len())
    };
    (0..128).map(|place| 1 << place).filter(|bit| varying & bit != 0).min_by_key(imbalance)
}
