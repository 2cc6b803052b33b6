//! Takes down the whole pipeline, keeps the steps that the results depend on, and gives them as few
//! planes as it can, so that those stay in the first-level cache.

use super::planes::Plane;
use super::program::{Constant, Field, Op, Program, Results, Step, Wires};

/// Planes before this one are used again and again. From it on, each holds one constant.
const FIRST_CONSTANT: usize = u128::BITS as usize;

/// Until it [finishes](Self::finish), every step has planes of its own.
#[derive(Default)]
pub(super) struct Builder {
    steps: Vec<Step>,
    constants: Vec<(Plane, Constant)>,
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
    pub(super) fn push_many<const N: usize>(&mut self, op: Op, reads: &[Plane]) -> [Plane; N] {
        let output = self.add_group(N, false);
        let inputs = std::array::from_fn(|n| reads.get(n).unwrap_or(&Plane::ZERO).pack());
        self.steps.push(Step { op, wires: Wires { inputs, output: output.pack() } });

        output.and_following()
    }

    pub(super) fn push(&mut self, op: Op, reads: &[Plane]) -> Plane {
        self.push_many::<1>(op, reads)[0]
    }

    pub(super) fn constant(&mut self, constant: Constant) -> Plane {
        let plane = self.add_group(1, true);
        self.constants.push((plane, constant));
        plane
    }

    fn add_group(&mut self, planes: usize, is_constant: bool) -> Plane {
        let first = self.groups.len();
        self.groups.resize(
            first + planes,
            Group { first: first as u8, planes: planes as u8, is_constant },
        );
        Plane::FIRST_FREE.plus(first)
    }

    pub(super) fn widen(&mut self, value: Plane, field: Field) -> Plane {
        self.push(Op::Widen(field), &[value])
    }

    /// Works backwards: a value is given planes at its last use, and frees them where it is made.
    pub(super) fn finish(self, results: Results) -> Program {
        let mut allocator = Allocator::new(&self.groups);
        let results = Results {
            alive: allocator.place(results.alive),
            color: results.color.map(|plane| allocator.place(plane)),
            aux: results.aux.map(|plane| allocator.place(plane)),
        };
        let (mut steps, mut constants) = (Vec::new(), self.constants);
        for Step { op, wires } in self.steps.into_iter().rev() {
            if allocator.is_placed(wires.output()) {
                let inputs = wires.inputs.map(|input| allocator.place(input.unpack()).pack());
                steps.push(Step {
                    op,
                    wires: Wires { inputs, output: allocator.free(wires.output()).pack() },
                });
            }
        }
        steps.reverse();
        constants.retain(|&(plane, _)| allocator.is_placed(plane));
        constants.iter_mut().for_each(|(plane, _)| *plane = allocator.place(*plane));
        Program { constants, steps, results }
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
        self.taken &= !(((1 << group.planes) - 1) << place.number());
        place
    }
}
