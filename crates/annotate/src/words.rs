//! What the sheet says, in the language of its standard.

use wiredraft_draughting::{SheetForm, Standard};

pub(crate) struct Words {
    /// After the size of holes on a bolt circle.
    pub(crate) spaced: &'static str,
    /// Before a slot's width.
    pub(crate) slot: &'static str,
    /// On a leader to a free-form stretch.
    pub(crate) see_file: &'static str,
    /// Before the file's name, and in place of it.
    pub(crate) undimensioned: [&'static str; 2],
    pub(crate) table: &'static str,
    /// Before the texts that the file had.
    pub(crate) texts: &'static str,
    pub(crate) document_type: &'static str,
}

pub(crate) fn of(standard: &Standard) -> Words {
    match standard.sheets.form {
        SheetForm::Y14_1 => Words {
            spaced: " EQ SP",
            slot: "SLOT ",
            see_file: "PROFILE PER FILE",
            undimensioned: ["GEOMETRY WITHOUT DIMENSIONS IS DEFINED BY", "THE CAD FILE"],
            table: "HOLE TABLE: X RIGHT AND Y UP FROM THE ORDINATES 0.",
            texts: "TEXT IN THE FILE:",
            document_type: "",
        },
        SheetForm::Gost2_104 => Words {
            spaced: " равномерно",
            slot: "паз ",
            see_file: "Контур по файлу",
            undimensioned: ["Элементы без размеров выполнить по файлу", "детали"],
            table: "Таблица отверстий: X вправо и Y вверх от отметок 0.",
            texts: "Текст в файле:",
            document_type: "",
        },
        _ => Words {
            spaced: " EQS",
            slot: "slot ",
            see_file: "Contour as in file",
            undimensioned: ["Geometry without dimensions is defined by", "the CAD file"],
            table: "Hole table: X to the right and Y upward from the ordinates 0.",
            texts: "Text in the file:",
            document_type: "Part drawing",
        },
    }
}
