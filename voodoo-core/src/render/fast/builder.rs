//! Takes down the whole pipeline, keeps the steps that the results depend on, and gives them as few
//! planes as it can, so that those stay in the first-level cache.

use super::planes::Plane;
use super::program::{Field, Op, Program, Results, Step, Wires};

/// Planes before this one are used again and again. From it on, each holds one constant.
const FIRST_CONSTANT: usize = u128::BITS as usize;

/// Until it [finishes](Self::finish), every step has planes of its own.
#[derive(Default)]
pub(super) struct Builder {
    steps: Vec<Step>,
    /// For each plane, the outputs of the step that makes it.
    groups: Vec<Group>,
}

#[derive(Clone, Copy)]
struct Group {
    first: u8,
    planes: u8,
    is_constant: bool,
}

impl Builder {
    /// Adds a step that makes `N` planes.
    #[inline]
    pub(super) fn push_many<const N: usize>(&mut self, op: Op, reads: &[Plane]) -> [Plane; N] {
        let group = Group {
            first: self.groups.len() as u8,
            planes: N as u8,
            is_constant: matches!(op, Op::Constant(_)),
        };
        let output = Plane::FIRST_FREE.plus(self.groups.len());
        let inputs = std::array::from_fn(|n| reads.get(n).unwrap_or(&Plane::ZERO).pack());
        self.steps.push(Step { op, wires: Wires { inputs, output: output.pack() } });
        self.groups.extend([group; N]);
        output.and_following()
    }

    #[inline]
    pub(super) fn push(&mut self, op: Op, reads: &[Plane]) -> Plane {
        self.push_many::<1>(op, reads)[0]
    }

    #[inline]
    pub(super) fn constant(&mut self, value: impl Into<u16>) -> Plane {
        match value.into() {
            0 => Plane::ZERO,
            value => self.push(Op::Constant(value), &[]),
        }
    }

    #[inline]
    pub(super) fn widen(&mut self, value: Plane, field: Field) -> Plane {
        self.push(Op::Widen(field), &[value])
    }

    /// Appends the needed steps to `list`, and leaves the builder empty.
    ///
    /// It works backwards: a value is given planes at its last use, and frees them where it is made.
    pub(super) fn finish(&mut self, results: Results, list: &mut Vec<Step>) -> Program {
        let mut allocator = Allocator::new(&self.groups);
        let results = Results {
            alive: allocator.place(results.alive),
            color: results.color.map(|plane| allocator.place(plane)),
            aux: results.aux.map(|plane| allocator.place(plane)),
        };
        let first = list.len();
        for Step { op, wires } in self.steps.drain(..).rev() {
            if allocator.is_placed(wires.output()) {
                let inputs = wires.inputs.map(|input| allocator.place(input.unpack()).pack());
                list.push(Step {
                    op,
                    wires: Wires { inputs, output: allocator.free(wires.output()).pack() },
                });
            }
        }
        self.groups.clear();

        let is_constant = |step: &Step| matches!(step.op, Op::Constant(_));
        list[first..].reverse();
        list[first..].sort_by_key(|step| !is_constant(step));
        let split = first + list[first..].partition_point(is_constant);
        Program { constants: first..split, steps: split..list.len(), results }
    }
}

struct Allocator<'a> {
    groups: &'a [Group],
    /// By each group's first plane, the number of the one that it is given. Zero until then.
    places: [u8; Plane::COUNT],
    /// A bit for each plane in use. Under half of them ever are.
    taken: u128,
    next_constant: usize,
}

impl<'a> Allocator<'a> {
    const FIXED: usize = Plane::FIRST_FREE.number();

    fn new(groups: &'a [Group]) -> Self {
        Self {
            groups,
            places: [0; Plane::COUNT],
            taken: (1 << Self::FIXED) - 1,
            next_constant: FIRST_CONSTANT,
        }
    }

    fn is_placed(&self, output: Plane) -> bool {
        self.places[output.number() - Self::FIXED] != 0
    }

    #[inline]
    fn place(&mut self, plane: Plane) -> Plane {
        let Some(number) = plane.number().checked_sub(Self::FIXED) else { return plane };
        let (group, first) = (self.groups[number], usize::from(self.groups[number].first));
        if self.places[first] == 0 {
            self.places[first] = self.take(group) as u8;
        }
        Plane::ZERO.plus(usize::from(self.places[first]) + number - first)
    }

    /// The lowest run of free planes that is long enough.
    fn take(&mut self, group: Group) -> usize {
        if group.is_constant {
            self.next_constant += 1;
            return self.next_constant - 1;
        }
        let place =
            (0..group.planes).fold(u128::MAX, |free, n| free & !self.taken >> n).trailing_zeros();
        self.taken |= ((1 << group.planes) - 1) << place;
        place as usize
    }

    /// Returns the place that the outputs had.
    fn free(&mut self, output: Plane) -> Plane {
        let (group, place) = (self.groups[output.number() - Self::FIXED], self.place(output));
        if !group.is_constant {
            self.taken &= !(((1 << group.planes) - 1) << place.number());
        }
        place
    }
}
