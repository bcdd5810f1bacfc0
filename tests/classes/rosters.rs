//! Made-up rosters in which ids, names and team numbers clash: no cell may get another person's grade.
//!
//! Each submission is worth its own number of points, so a cell shows whose grade it got.

use crate::fixtures::*;

const PEOPLE: usize = 7;
const TEAMS: [&str; 9] = ["1", "2", "3", "12", "1 2", "Team 1", "Team 1.1", "R&D", "Ann Ash"];

struct Person {
    first: &'static str,
    last: &'static str,
    /// Different kinds of id are drawn from the same few numbers.
    canvas: usize,
    participant: usize,
    brightspace: usize,
    number: usize,
    login: String,
    team: usize,
    hands_in: bool,
    /// Somebody who has left the course is in the download only.
    is_enrolled: bool,
}

fn shuffled(chance: &mut Chance, count: usize) -> Vec<usize> {
    let mut all: Vec<usize> = (1..=count).collect();
    (1..count).for_each(|place| all.swap(place, chance.below(place + 1)));
    all
}

fn people(chance: &mut Chance) -> Vec<Person> {
    let ids: [Vec<usize>; 5] = std::array::from_fn(|_| shuffled(chance, PEOPLE + 2));
    let person = |place: usize| Person {
        first: chance.pick::<&str>(&["Ann", "Bob", "Cy", "Ash"]),
        last: chance.pick::<&str>(&["Ash", "Birch", "Cole", "Ann"]),
        canvas: 100 + ids[0][place],
        participant: ids[1][place],
        brightspace: 100 + ids[2][place],
        number: 100 + ids[3][place],
        login: format!("{}{}", chance.pick(&["", "s"]), 100 + ids[4][place]),
        team: chance.below(TEAMS.len()),
        hands_in: place < 3 || chance.below(5) > 0,
        is_enrolled: place > 0 || chance.below(2) > 0,
    };
    let mut people: Vec<Person> = (0..PEOPLE).map(person).collect();
    if !people[0].is_enrolled {
        // With a namesake's name and nothing else, nobody could tell.
        people[0].last = "Dunn";
    }
    people
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Download {
    Canvas,
    CanvasQuiz,
    CanvasAnonymous,
    Moodle,
    MoodleTeams,
    Blackboard,
    Brightspace,
    Gradescope,
    ByNumber,
    ByName,
}

/// The grade that a person has earned.
fn due(download: Download, people: &[Person], place: usize) -> Option<usize> {
    let is_source = |(other, own): (usize, &Person)| {
        own.hands_in && (other == place || (download == Download::MoodleTeams && own.team == people[place].team))
    };
    people.iter().enumerate().position(is_source).map(|source| source + 1)
}

fn answer(points: usize) -> String {
    format!("S -> {}\n", "a".repeat(points))
}

fn files(download: Download, people: &[Person], chance: &mut Chance) -> Vec<(String, String)> {
    let (mut files, mut metadata) = (Vec::new(), String::new());
    let placeholder = *chance.pick(&["N/A", "0", "101", ""]);
    for (place, Person { first, last, canvas, participant, brightspace, number, login, team, .. }) in
        people.iter().enumerate()
    {
        if due(download, people, place) != Some(place + 1) {
            continue;
        }
        let (squeezed, attachment) = (format!("{last}{first}").to_lowercase(), 9000 + place);
        let team_name = TEAMS[*team].replace('&', "amp;");
        let prefix = match download {
            Download::Canvas => format!("{squeezed}_{canvas}_{attachment}_"),
            Download::CanvasQuiz => format!("{squeezed}{canvas}_question_{number}_{attachment}_"),
            Download::CanvasAnonymous => format!("anon_00{number}_{attachment}_"),
            Download::Moodle => format!("{first} {last}_{participant}_assignsubmission_file/"),
            Download::MoodleTeams => format!("{team_name}_{}_assignsubmission_file/", team + 1),
            Download::Blackboard => format!("HW_3_{login}_attempt_2026-03-01-09-00-00_"),
            Download::Brightspace => format!("{brightspace}-905 - {first} {last} - Mar 3, 2026 915 PM/"),
            Download::Gradescope => format!("submission_{canvas}/"),
            Download::ByNumber => format!("{number}/"),
            Download::ByName => format!("{first} {last}{}/", " ".repeat(place)),
        };
        let sid =
            if chance.below(3) == 0 && placeholder != "101" { placeholder.to_owned() } else { number.to_string() };
        let email = [
            String::new(),
            format!("{login}@example.edu"),
            format!("{}@example{place}.com", people[(place + 1) % PEOPLE].login),
        ];
        metadata += &format!(
            "submission_{canvas}:\n  :submitters:\n  - :name: {first} {last}\n    :sid: '{sid}'\n    :email: {}\n",
            chance.pick(&email)
        );
        files.push((prefix + "p1.txt", answer(place + 1)));
    }
    files.extend((download == Download::Gradescope).then(|| ("submission_metadata.yml".to_owned(), metadata)));
    files
}

/// Each has `@@` for the grade.
fn export(lms: usize, download: Download, people: &[Person]) -> String {
    let headers = [
        "Student,ID,SIS User ID,SIS Login ID,Section,HW3 (77)",
        "Identifier,Full name,ID number,Email address,Group,Grade,Maximum grade",
        "ID,Name,Matrikelnummer,Status,Gruppe,Bewertung,Bestwertung,Änderbar",
        "Last Name,First Name,Username,Student ID,HW3 [Total Pts: 10 Score] |77",
        "OrgDefinedId,Username,Last Name,First Name,HW3 Points Grade,End-of-Line Indicator",
    ];
    let row = |Person { first, last, canvas, participant, number, login, team, .. }: &Person| {
        let team = if download == Download::MoodleTeams { TEAMS[*team] } else { "" };
        match lms {
            0 => format!("\"{last}, {first}\",{canvas},{number},{login},A,@@\n"),
            1 => format!("Participant {participant},{first} {last},{number},{login}@example.edu,{team},@@,10.00\n"),
            2 => format!("Teilnehmer/in{participant},{first} {last},{number},Abgegeben,{team},@@,10.00,Ja\n"),
            3 => format!("{last},{first},{login},{number},@@\n"),
            _ => format!("#{number},#{login},{last},{first},@@,#\n"),
        }
    };
    format!("{}\n{}", headers[lms], people.iter().filter(|own| own.is_enrolled).map(row).collect::<String>())
}

/// `CFGRADE_MUTATION_ROUNDS` makes a long run.
#[test]
fn no_cell_gets_another_persons_grade() {
    use Download::*;
    let downloads = [
        Canvas,
        CanvasQuiz,
        CanvasAnonymous,
        Moodle,
        MoodleTeams,
        Blackboard,
        Brightspace,
        Gradescope,
        ByNumber,
        ByName,
    ];
    let mistakes =
        (1..=PEOPLE).map(|points| format!("    - {{language: {}, points: {points}}}\n", answer(points).trim()));
    let spec = format!(
        "title: HW3\nproblems:\n- id: p1\n  effort: quick\n  reference: S -> a b\n  mistakes:\n{}",
        mistakes.collect::<String>()
    );
    let (mut filled, mut owed) = ([0; 10], [0; 10]);
    for seed in 0..2 * crate::mutations::rounds() {
        let mut chance = Chance::new(seed);
        let (kind, people) = (seed as usize % downloads.len(), people(&mut chance));
        let download = downloads[kind];
        let lms = match download {
            Canvas | CanvasQuiz | CanvasAnonymous => 0,
            Moodle | MoodleTeams => 1 + chance.below(2),
            // The German worksheet does not say which of its columns holds the students' numbers.
            ByNumber => *chance.pick(&[0, 1, 3, 4]),
            _ => chance.below(5),
        };
        let (scratch, export, files) =
            (course(), export(lms, download, &people), files(download, &people, &mut chance));
        let members: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text)).collect();
        scratch
            .write("hw3.yaml", &spec)
            .write("export.csv", export.replace("@@", ""))
            .write("in.zip", zipped(&members));
        let notes = grade(&scratch, "in.zip", &["--gradebook", "export.csv"]).stderr;
        let upload = scratch.read("out/gradebook.csv");
        let enrolled = (0..PEOPLE).filter(|&place| people[place].is_enrolled);
        for (place, (blank, row)) in enrolled.zip(export.lines().zip(upload.lines()).skip(1)) {
            let right = due(download, &people, place).map(|points| blank.replace("@@", &points.to_string()));
            let is_filled = row != blank.replace("@@", "");
            assert!(!is_filled || right.as_deref() == Some(row), "seed {seed}, {row}\n{files:#?}\n{upload}\n{notes}");
            (filled[kind], owed[kind]) =
                (filled[kind] + usize::from(is_filled), owed[kind] + usize::from(right.is_some()));
        }
    }
    // Leaving every cell would pass the above.
    for ((download, filled), owed) in downloads.into_iter().zip(filled).zip(owed) {
        let least = match download {
            Canvas | CanvasQuiz | Moodle => owed,
            CanvasAnonymous => 0,
            _ => owed / 3,
        };
        assert!(filled >= least, "{download:?}: {filled} of {owed}");
    }
}
