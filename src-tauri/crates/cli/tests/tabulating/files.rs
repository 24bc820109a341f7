use std::{
    path::Path,
    process::{Command, Output},
};

use serde_json::{Value, json};

use crate::{assert_near, names, real_data::corpus};

fn attempt(command: &str, table: &Path, flags: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_sherd"))
        .arg(command)
        .arg(table)
        .args(flags)
        .arg("--json")
        .output()
        .unwrap()
}

fn on_text(command: &str, text: &str, flags: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("table.csv"), text).unwrap();
    attempt(command, &folder.path().join("table.csv"), flags)
}

#[track_caller]
fn reply(output: Output) -> Value {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn the_published_tables_give_the_published_answers() {
    let ask = |command: &str, name: &str, flags: &[&str]| {
        reply(attempt(command, corpus(&format!("tables/{name}.csv")).as_ref(), flags))
    };
    let compiegne = ask("seriate", "compiegne", &["--method", "ca"]);
    let order = names(&compiegne["columns"]).concat();
    assert!(["NKALCPEBOMGDFJIH", "HIJFDGMOBEPCLAKN"].contains(&&*order), "{order}");

    let graves = ask("seriate", "munsingen", &["--method", "ca"]);
    let shifts = names(&graves["rows"])
        .into_iter()
        .zip(1..)
        .map(|(grave, place)| grave.parse::<f64>().unwrap() - f64::from(place));
    let spearman = 1.0 - 6.0 * shifts.map(|shift| shift * shift).sum::<f64>() / (59.0 * (59.0 * 59.0 - 1.0));
    assert_near(&json!(spearman.abs()), 0.95, 0.005);
    assert_eq!(ask("seriate", "townships", &["--method", "given"])["disorder"], 130.0);
    assert_eq!(ask("seriate", "merzbach", &["--method", "order"])["left_out"], json!(["BT99", "BT49"]));

    let zuni = ask("network", "zuni", &[]);
    assert_eq!([names(&zuni["sites"]).len(), names(&zuni["left_out"]).len()], [279, 141]);
    assert_near(&zuni["stress"], 0.0621, 0.0005);
    assert_eq!(zuni, ask("network", "zuni", &[]));
    let huntley = ask("network", "huntley", &["--sources"]);
    assert_near(&huntley["similarity"][0][1], 0.821_839, 1e-6);
    assert_eq!(names(&huntley["sites"])[8..10], ["S170", "DLH-1"]);
    assert_eq!(names(&ask("rank", "storbeck", &[])["ranking"])[..2], ["b", "m"]);
}

#[test]
fn awkward_tables_work_with_every_method() {
    for (text, rows, left_out) in [
        ("n,a,b,c\nonly,12,0,30\n", 1, vec!["b"]),
        ("n,a\nx,12\ny,30\n", 2, vec![]),
        ("n,a,b\nx,10,20\ny,10,20\nz,30,60\n", 3, vec![]),
        ("n,a,b,c,d\nw,10,5,0,0\nx,0,0,9,9\nnone,0,0,0,0\ny,5,10,0,0\nz,0,0,1,20\n", 4, vec!["none"]),
        ("n,a,b,c\nx,10,NA,3\nunknown,NA,?,\ny,0,20,NA\n", 2, vec!["unknown"]),
    ] {
        for method in ["ca", "order", "association", "cluster"] {
            let found = reply(on_text("seriate", text, &["--method", method]));
            assert_eq!((names(&found["rows"]).len(), names(&found["left_out"])), (rows, left_out.clone()));
            assert!(found["disorder"].is_f64() && found["gamma"].as_f64().unwrap() >= 0.0, "{text} {method}");
        }
        for flags in [&[][..], &["--sources"], &["--measure", "jaccard"]] {
            let found = reply(on_text("network", text, flags));
            assert!(!found.to_string().contains("null") && names(&found["left_out"]) == left_out, "{found}");
        }
    }
}

#[test]
fn a_table_whose_rows_are_all_left_out_is_no_error() {
    for (command, lines) in [("table", "rows"), ("seriate", "rows"), ("network", "sites")] {
        let found = reply(on_text(command, "n,a,b\nx,0,0\n", &[]));
        assert_eq!((&found[lines], &found["left_out"]), (&json!([]), &json!(["x", "a", "b"])), "{command}");
    }
    let found = reply(on_text("network", "n,a,b\nx,1,2\ny,3,1\n", &["--sources"]));
    assert_eq!((&found["similarity"], &found["stress"]), (&json!([]), &json!(0.0)));
    assert_eq!(names(&found["left_out"]), ["x", "y"]);
}

#[test]
fn what_is_no_count_is_refused_with_its_cell() {
    for (text, cause) in [
        ("n,a,b\nx,1,2\ny,3,many\n", "cell C3 (row “y”, column “b”) has “many”, which is not a number"),
        ("n,a,b\nx,-1,2\ny,3,4\n", "cell B2 (row “x”, column “a”) has “-1”, which is negative"),
        ("n,a,b\nx,NaN,2\n", "cell B2"),
        ("n,a,b\nx,1e200,2\n", "too large"),
        ("n;a;b\nx;1.200;2\n", "may be thousands"),
        ("n;a;b;c\nx;1.200;3.5;2,5\n", "may be thousands"),
        ("n,a,b\n", "no table of numbers"),
    ] {
        for command in ["seriate", "network"] {
            let output = on_text(command, text, &[]);
            let said = String::from_utf8(output.stderr).unwrap();
            assert!(
                output.status.code() == Some(1) && output.stdout.is_empty() && said.contains(cause),
                "{said}"
            );
        }
    }
}

#[test]
fn tables_are_read_as_r_pandas_and_spreadsheets_write_them() {
    let wanted = json!({ "rows": ["x", "y"], "columns": ["1", "2"], "values": [[1.5, 0.0], [3.0, 4.0]], "left_out": [] });
    for text in [
        ",1,2\nx,1.5,0\ny,3,4\n",
        "\"\",\"1\",\"2\"\r\n\"x\",1.5,0\r\n\"y\",3,4\r\n",
        "\u{feff}grave;1;2\nx;1,5;0\ny;3;4\n",
        "grave,1,2,Total\nx,1.5,0,1.5\ny,3,4,7\nTotal,4.5,4,8.5\n",
    ] {
        assert_eq!(reply(on_text("table", text, &[])), wanted, "{text}");
    }
    assert_eq!(reply(on_text("table", "a\tb\nx\t1\t2\ny\t3\t4\n", &[]))["columns"], json!(["a", "b"]));
    assert_eq!(
        reply(on_text("table", "n,A,a,a\nx,1,2,3\n", &[]))["columns"],
        json!(["A", "a", "a (column D)"])
    );
    assert_eq!(reply(on_text("table", "n,a\nx,1\nx,2\n", &[]))["rows"], json!(["x", "x (row 3)"]));

    let values = |text: &str, flags: &[&str]| reply(on_text("table", text, flags))["values"].clone();
    assert_eq!(values("n,a,b\nx,1,\ny,0,2\n", &[]), json!([[1.0, null], [0.0, 2.0]]));
    assert_eq!(values("n,a,b\nx,1,\ny,,2\n", &[]), json!([[1.0, 0.0], [0.0, 2.0]]));
    assert_eq!(values("n,a,b\nx,1,\ny,,2\n", &["--blanks", "missing"]), json!([[1.0, null], [null, 2.0]]));
}

#[test]
fn a_ranking_takes_weights_directions_and_negative_values() {
    let text = "site,threat,cost\nfort,5,900\ncave,-1,100\nmill,3,300\n";
    let found = reply(on_text("rank", text, &["--less", "cost", "--rescale", "--weight", "Threat=2"]));
    assert_eq!(names(&found["ranking"]), ["mill", "fort", "cave"]);
    assert_near(&found["ranking"][0]["score"], 2.0 * 4.0 / 6.0 + 0.75, 1e-12);
    assert_eq!(found["criteria"][0]["tipping"][1], "fort");
    assert_near(&found["criteria"][0]["tipping"][0], 2.25, 1e-12);
    assert_eq!(on_text("rank", text, &["--less", "price"]).status.code(), Some(1));
}
