//! Taking away what a console adds to printed colours: prompts, commands and R's indices.

const PROMPTS: [&str; 3] = [">>> ", "> ", "In ["];
/// How the lines of a program start that stand around its colours.
const STATEMENTS: [&str; 4] = ["import ", "from ", "library(", "print("];
/// knitr and reprex put these before each line of output.
const OUTPUT_MARKS: [&str; 2] = ["## ", "#> "];

/// Whether the text is R's, in code or as printed.
pub(super) fn is_r(text: &str) -> bool {
    let calls_c = text.match_indices("c(").any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric));
    calls_c || ["[1] ", "[1,]", "[,1]", " <- ", "maxColorValue"].iter().any(|sign| text.contains(sign))
}

/// The text without those, and without a Markdown fence. Every line keeps its number.
pub(super) fn clean(text: &str) -> String {
    let is_r = is_r(text);
    let lines = || text.lines().map(str::trim).map(|line| if is_fence(line) { "" } else { line });
    let is_command = |line: &str| PROMPTS.iter().any(|prompt| line.starts_with(prompt));
    let is_marked = lines().any(|line| unmarked(line).is_some_and(|rest| is_r && rest.starts_with('[')));
    // Beside its output, a command would only give the colours again.
    let has_output = lines().any(|line| !line.is_empty() && !is_command(line) && !line.starts_with("+ "));
    let mut follows_command = false;
    // R prints a vector's attributes below it.
    let cleaned = lines().take_while(|line| !line.starts_with("attr(,")).map(|line| {
        follows_command =
            is_command(line) || (follows_command && (line.starts_with("+ ") || line.starts_with("... ")));
        let line = if is_marked { unmarked(line).unwrap_or("") } else { line };
        let line = match line {
            _ if follows_command && has_output => "",
            _ if line.starts_with("Out[") || line.starts_with("In [") => {
                line.split_once("]:").map_or(line, |it| it.1)
            }
            // Excel's hint at a separator.
            _ if line.len() <= 5 && line.starts_with("sep=") => "",
            // The last line of a pandas series.
            _ if line.starts_with("dtype: ") || (line.starts_with("Name: ") && line.contains("dtype: ")) => {
                ""
            }
            _ if STATEMENTS.iter().any(|start| line.starts_with(start)) && !line.contains(['#', '[']) => "",
            _ => line,
        };
        if is_r { without_indices(line) } else { line.to_owned() }
    });
    cleaned.collect::<Vec<_>>().join("\n")
}

fn is_fence(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|language| language.chars().all(char::is_alphanumeric))
}

fn unmarked(line: &str) -> Option<&str> {
    OUTPUT_MARKS.iter().find_map(|mark| line.strip_prefix(mark)).map(str::trim_start)
}

/// Takes out `[7]` and `[2,]`, and the whole of a heading such as `[[2]]`, `[,1] [,2]` or `$name`.
fn without_indices(line: &str) -> String {
    if line.starts_with("[[") || line.starts_with("[,") || line.starts_with('$') {
        return String::new();
    }
    let is_index = |word: &str| {
        let inside = word.trim_end().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        inside.is_some_and(|index| index.trim_end_matches(',').parse::<u32>().is_ok())
    };
    line.split_inclusive(' ').filter(|word| !is_index(word)).collect()
}
