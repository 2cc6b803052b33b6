//! From an equation to the Glide calls that compute it.

mod calls;
mod catalogue;
mod goals;
mod parse;
mod problem;
mod samples;
mod search;

use calls::{Call, Word};
use problem::Problem;
use search::{OutOfWork, search};

use crate::equation::{Equation, Signal, Signals, Source, signals_read};
use crate::text::{TextError, decode, tokenize};

/// The most evaluations of a stage that one search makes.
const WORK: usize = 12_000_000;
/// A call that is longer is broken over lines.
const LINE_LENGTH: usize = 80;

/// Finds Glide calls that compute an expression in one pass, starting from Glide's defaults.
///
/// The text is one expression, or equations as [`explain`](crate::explain) prints them. The TMUs'
/// arithmetic, the blender and the fog unit are used only where the combine units fall short.
///
/// ```
/// let solution = voodoo_study::solve("texture * iterated + iterated.a")?;
/// assert!(solution.to_c().contains("GR_COMBINE_FUNCTION_SCALE_OTHER_ADD_LOCAL_ALPHA"));
/// assert!(solution.to_rust().contains("CombineFunction::ScaleOtherAddLocalAlpha"));
/// # Ok::<(), voodoo_study::SolveError>(())
/// ```
pub fn solve(text: impl AsRef<[u8]>) -> Result<Solution, SolveError> {
    let text = decode(text.as_ref())?;
    let readings = goals::readings(parse::statements(&tokenize(&text)?)?)?;
    let mut is_proven = true;
    let mut attempt = |goals: &[Equation]| {
        Solution::find(goals, WORK).unwrap_or_else(|OutOfWork| {
            is_proven = false;
            None
        })
    };
    if let Some(mut solution) = readings.iter().find_map(|goals| attempt(goals)) {
        if readings.len() > 1 {
            solution.remarks.push("Write `rgb = ...` or `alpha = ...` to choose which is set.");
        }
        return Ok(solution);
    }
    let goals = &readings[readings.len() - 1];
    let clamped = goals::with_clamped_sums(goals);
    if let Some(mut solution) = (clamped != *goals).then(|| attempt(&clamped)).flatten() {
        solution.remarks.push("The chip clamps the sum to 0..1 before it multiplies.");
        return Ok(solution);
    }
    let read = signals_read(goals);
    let has_two_textures = read.reads(Source::Texel0) && read.reads(Source::Texel1);
    let swapped = goals::with_texels_swapped(goals);
    if has_two_textures && matches!(Solution::find(&swapped, WORK / 4), Ok(Some(_))) {
        let reason = "it would with the textures in each other's TMU: exchange texel0 and texel1";
        return Err(SolveError::Impossible(reason.into()));
    }
    Err(if is_proven {
        SolveError::Impossible(obstacle(read).into())
    } else {
        SolveError::NotFound
    })
}

/// The likeliest reason why an expression of these inputs has no solution.
fn obstacle(read: Signals) -> &'static str {
    let has_texture = Source::TEXELS.iter().any(|texel| read.has(texel.rgb()));
    if has_texture && read.has(Source::Iterated.rgb()) && read.has(Source::Constant.rgb()) {
        "the colour unit takes two of the texture, iterated and constant colours, never all three"
    } else {
        "no setting of the TMUs, the combine units, fog and the blender gives it"
    }
}

/// Why [`solve`] has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The text is no expression.
    #[error(transparent)]
    Text(#[from] TextError),
    /// Every setting has been ruled out. It holds the reason.
    #[error("one pass cannot compute this: {0}")]
    Impossible(String),
    /// The search reached its limit with settings still untried.
    #[error(
        "one pass cannot compute this in any way that the search tried before its limit of {WORK} \
         steps; give an equation for each stage, or split it into two passes"
    )]
    NotFound,
}

/// Glide calls that compute an expression.
#[derive(Clone, Debug)]
pub struct Solution {
    calls: Vec<Call>,
    remarks: Vec<&'static str>,
}

impl Solution {
    fn find(goals: &[Equation], work: usize) -> Result<Option<Self>, OutOfWork> {
        let (problem, read) = (Problem::new(goals), signals_read(goals));
        let Some(choices) = search(&problem, work)? else { return Ok(None) };
        let is_set = |signal: Signal| choices[signal.index()].is_some();
        let sets = |source: Source| is_set(source.rgb()) || is_set(source.a());
        let remarks = [
            (sets(Source::Tmu2), "This needs a board with three TMUs."),
            (sets(Source::Tmu1) && !sets(Source::Tmu2), "This needs a board with two TMUs."),
            (!is_set(Source::Pixel.rgb()), "This sets the alpha, and leaves the colour as it is."),
            (
                read.has(Source::Constant.a()) && is_set(Source::Constant.rgb()),
                "Put your own alpha in the constant's top byte.",
            ),
            (
                read.has(Source::Constant.rgb()) && is_set(Source::Constant.a()),
                "Put your own colour in the constant's three low bytes.",
            ),
            (
                read.has(Source::Destination.a()),
                "The aux buffer holds destination.a, so there can be no depth buffer.",
            ),
        ];
        let remarks =
            remarks.iter().filter(|(applies, _)| *applies).map(|(_, text)| *text).collect();
        Ok(Some(Self { calls: calls::calls(&choices, read), remarks }))
    }

    /// The calls as C statements, after any remarks as comments.
    pub fn to_c(&self) -> String {
        self.write(["/* ", " */"], "", |word| &word.c)
    }

    /// The calls as Rust statements, on a `glide_api::Glide` named `glide`.
    pub fn to_rust(&self) -> String {
        self.write(["// ", ""], "glide.", |word| &word.rust)
    }

    fn write(
        &self,
        [open, close]: [&str; 2],
        receiver: &str,
        spell: fn(&Word) -> &String,
    ) -> String {
        let statement = |call: &Call| {
            let arguments: Vec<_> =
                call.arguments.iter().map(|word| spell(word).as_str()).collect();
            let name = format!("{receiver}{}", spell(&call.name));
            match format!("{name}({});\n", arguments.join(", ")) {
                line if line.len() <= LINE_LENGTH => line,
                _ => format!("{name}(\n    {});\n", arguments.join(",\n    ")),
            }
        };
        let remarks = self.remarks.iter().map(|remark| format!("{open}{remark}{close}\n"));
        remarks.chain(self.calls.iter().map(statement)).collect()
    }
}
