//! Whatever goes wrong, no partial file is left and no old one is harmed.

use std::path::MAIN_SEPARATOR;
use std::process::Command;

use crate::studio::{SMALL, STREW, Studio, complaint};

/// A folder that holds only `name`.
fn with_old_file(name: &str) -> Studio {
    let studio = Studio::new();
    std::fs::write(studio.path(name), "old").unwrap();
    studio
}

#[track_caller]
fn assert_unharmed(studio: &Studio, name: &str) {
    assert_eq!(studio.list(""), [name]);
    assert_eq!(studio.read(name), b"old");
}

/// Sends Ctrl-C's signal once `is_under_way`.
#[cfg(unix)]
fn interrupt(mut command: Command, is_under_way: impl Fn() -> bool) {
    let mut strew = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    while !is_under_way() {
        assert!(strew.try_wait().unwrap().is_none(), "it ended too soon");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", strew.id())]).status().unwrap().success()
    );
    let output = strew.wait_with_output().unwrap();
    assert_eq!((output.status.code(), complaint(output)), (Some(130), "strew: cancelled\n".into()));
}

/// `strew render` to a.mp4, with only the folder `tools` on its PATH.
fn film_with(studio: &Studio, tools: &Studio) -> Command {
    let mut command = studio.command(STREW, &format!("render {SMALL} --force -o a.mp4"));
    command.env("PATH", tools.path(""));
    command
}

/// A folder with a shell script named ffmpeg.
#[cfg(unix)]
fn mock_ffmpeg(script: &str) -> Studio {
    let tools = Studio::new();
    std::fs::write(tools.path("script"), format!("#!/bin/sh\nPATH=/bin:/usr/bin\n{script}\n")).unwrap();
    // Copied by another process: a file that this one has written may be busy while other tests fork.
    tools.run("install", "-m 755 script ffmpeg");
    tools
}

#[test]
#[cfg(unix)]
fn a_full_disk_is_reported() {
    for (flags, name) in [
        ("-o a.png", "a.png"),
        ("-o a.svg", "a.svg"),
        ("--plotter -o a.svg", "a.svg"),
        ("-o a.pdf", "a.pdf"),
        ("-o a.gif", "a.gif"),
        ("-o a.csv", "a.csv"),
        ("-o {frame}.png", "00001.png"),
    ] {
        let studio = with_old_file(name);
        let script = format!("ulimit -f 2; exec \"$0\" render {SMALL} --force {flags}");
        let message = complaint(studio.command("sh", "-c").args([&script, STREW]).output().unwrap());
        assert!(message.contains(name) && message.contains("too large"), "{message}");
        assert_unharmed(&studio, name);
    }
}

#[test]
fn a_place_that_cannot_be_written_is_reported() {
    let studio = with_old_file("a.png");
    assert!(studio.refusal(&format!("{SMALL} -o a.png")).contains("--force"));
    let inside = format!("a.png{MAIN_SEPARATOR}b.png");
    assert!(studio.refusal(&format!("{SMALL} -o {inside}")).contains(&inside));
    assert_unharmed(&studio, "a.png");
}

#[test]
#[cfg(unix)]
fn ctrl_c_stops_an_export() {
    for (flags, name, files) in [
        ("--width 30000 -o a.png", "a.png", 2),
        ("--seconds 3000 -o a.gif", "a.gif", 2),
        ("--seconds 3000 --width 99 -o {frame}.png", "00001.png", 5),
    ] {
        let studio = with_old_file(name);
        interrupt(studio.command(STREW, &format!("render {SMALL} --force {flags}")), || {
            studio.list("").len() >= files
        });
        assert_unharmed(&studio, name);
    }
}

#[test]
#[cfg(unix)]
fn an_interrupted_batch_keeps_whole_files_and_resumes() {
    let studio = Studio::new();
    let batch = |last: u32| format!("render {SMALL} --width 200 --seeds 1..{last} -o {{seed}}.png");
    interrupt(studio.command(STREW, &batch(100_000)), || studio.path("3.png").exists());
    studio.list("").iter().for_each(|name| drop(studio.picture(name)));
    assert!(!studio.run(STREW, &batch(9)).contains(" 0 already"));
    assert!(studio.path("9.png").exists());
}

#[test]
fn a_missing_ffmpeg_is_reported() {
    let studio = with_old_file("a.mp4");
    let message = complaint(film_with(&studio, &Studio::new()).output().unwrap());
    assert!(message.contains("MP4 needs ffmpeg"), "{message}");
    assert_unharmed(&studio, "a.mp4");
}

#[test]
#[cfg(unix)]
fn a_failing_ffmpeg_is_reported_in_its_own_words() {
    let studio = with_old_file("a.mp4");
    // More than a pipe holds, said before any frame is read.
    let chatty = "echo Unknown encoder >&2; head -c 300000 /dev/zero >&2; cat >/dev/null; exit 3";
    for (tools, words) in [
        (mock_ffmpeg("echo No space left >&2; exit 1"), "ffmpeg failed (exit status: 1): No space left"),
        (mock_ffmpeg(chatty), "Unknown encoder"),
        (mock_ffmpeg("exit 0"), "ffmpeg failed"),
    ] {
        let message = complaint(film_with(&studio, &tools).output().unwrap());
        assert!(message.contains(words), "{message}");
        assert_unharmed(&studio, "a.mp4");
    }
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_an_ffmpeg_that_is_stuck() {
    let (studio, tools) = (with_old_file("a.mp4"), mock_ffmpeg("touch \"$0.started\"; exec sleep 600"));
    interrupt(film_with(&studio, &tools), || tools.path("ffmpeg.started").exists());
    assert_unharmed(&studio, "a.mp4");
}
