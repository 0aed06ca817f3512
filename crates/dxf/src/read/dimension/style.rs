//! A dimension style with an entity's overrides.

use std::ops::Deref;

use acadrust::entities::EntityCommon;
use acadrust::xdata::XDataValue;
use acadrust::{CadDocument, DimStyle};

use crate::read::pens::positive;

pub(in crate::read) struct Style(DimStyle);

impl Deref for Style {
    type Target = DimStyle;

    fn deref(&self) -> &DimStyle {
        &self.0
    }
}

impl Style {
    pub(in crate::read) fn new(cad: &CadDocument, name: &str, common: &EntityCommon) -> Self {
        let mut style = Self(
            cad.dim_styles
                .get(name)
                .or(cad.dim_styles.get("Standard"))
                .cloned()
                .unwrap_or_else(|| DimStyle::new(name)),
        );
        let values =
            common.extended_data.get_record("ACAD").map_or(&[][..], |record| &record.values);
        let start = values.iter().position(|value| matches!(value, XDataValue::String(word) if word.eq_ignore_ascii_case("DSTYLE")));
        for pair in
            start.and_then(|start| values.get(start + 2..)).unwrap_or_default().chunks_exact(2)
        {
            let XDataValue::Integer16(code) = pair[0] else { break };
            style.set(code, &pair[1]);
        }
        style
    }

    /// A size of the style, in the drawing's units.
    pub(in crate::read) fn sized(&self, size: f64) -> f64 {
        size * positive(self.dimscale)
    }

    fn set(&mut self, code: i16, value: &XDataValue) {
        macro_rules! assign {
            ($value:expr; $($code:literal $field:ident)*) => {
                match code {
                    $($code => self.0.$field = $value,)*
                    _ => {}
                }
            };
        }
        match *value {
            XDataValue::Real(real) | XDataValue::Distance(real) | XDataValue::ScaleFactor(real) => {
                assign!(real;
                40 dimscale 41 dimasz 42 dimexo 44 dimexe 45 dimrnd 47 dimtp 48 dimtm 140 dimtxt 142 dimtsz 143 dimaltf 144 dimlfac 146 dimtfac 147 dimgap)
            }
            XDataValue::Integer16(number) => {
                assign!(number; 77 dimtad 78 dimzin 79 dimazin 171 dimaltd 176 dimclrd 177 dimclre 178 dimclrt 179 dimadec 271 dimdec 272 dimtdec 275 dimaunit 277 dimlunit 278 dimdsep);
                assign!(number != 0; 71 dimtol 72 dimlim 75 dimse1 76 dimse2 170 dimalt 172 dimtofl 173 dimsah 281 dimsd1 282 dimsd2);
            }
            XDataValue::String(ref text) => {
                assign!(text.clone(); 3 dimpost 4 dimapost 5 dimblk_name 6 dimblk1_name)
            }
            XDataValue::Handle(handle) => assign!(handle; 341 dimldrblk 342 dimblk 343 dimblk1),
            _ => {}
        }
    }
}
