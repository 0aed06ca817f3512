//! The published standards, as values.

use wiredraft_product::Unit;

use super::{
    ArrowStyle, CuttingLine, DimensionStyle, FitForm, FrameStyle, LineStyle, NumberStyle,
    OrdinateForm, Projection, Rounding, SheetForm, SheetStyle, Standard, SymbolSet, SymbolStyle,
    Terminator, TextPlacement, TextStyle, ZeroDeviation,
};
use crate::{PaperSize, Scale};

impl Standard {
    /// ISO 128, 129, 1101 and 3098, in millimetres.
    pub fn iso() -> Self {
        Self {
            lines: LineStyle {
                thick: 0.5,
                thin: 0.25,
                hidden: vec![3.0, 0.75],
                center: vec![6.0, 0.75, 0.125, 0.75],
                phantom: vec![6.0, 0.75, 0.125, 0.75, 0.125, 0.75],
                center_overrun: 3.0,
                darken_colors: false,
                center_cross: None,
                small_circle: 12.0,
                hatch_pitch: 2.5,
                cutting_plane: CuttingLine::Center,
            },
            text: TextStyle { height: 3.5, slant: 0.0, line_pitch: 1.5, clearance: 1.0 },
            arrows: ArrowStyle {
                shape: Terminator::FilledArrow,
                crowded: Terminator::Dot,
                length: 3.5,
                angle: 30_f64.to_radians(),
                dot: 1.2,
            },
            dimensions: DimensionStyle {
                extension_gap: 0.0,
                extension_overshoot: 2.0,
                first_row: 10.0,
                row_pitch: 7.0,
                text_placement: TextPlacement::Above,
                inner_line: true,
                leader_shoulder: None,
                shelf_sector: 0.0,
                arc_sign_above: false,
                jog_angle: 45_f64.to_radians(),
                ordinates: OrdinateForm::Running(Terminator::Origin),
            },
            numbers: NumberStyle {
                unit: Unit::millimetre(),
                secondary_unit: None,
                secondary_below: false,
                sexagesimal: false,
                fit_form: FitForm::Class,
                decimal_sign: ',',
                places: 2,
                leading_zero: true,
                trailing_zeros: false,
                padded_angles: false,
                rounding: Rounding::HalfToEven,
                zero_deviation: ZeroDeviation::Bare,
                deviation_height: 1.0,
                centered_deviations: false,
                spaced_tolerance: true,
                minimum: "min.".into(),
                maximum: "max.".into(),
                times: "×".into(),
                holes: "×".into(),
                chamfer: "×".into(),
                reference: ["(".into(), ")".into()],
            },
            frames: FrameStyle {
                symbols: SymbolSet::Iso7083,
                thin_boxes: false,
                composite: false,
                combined_zone: true,
                modified_coaxiality: true,
                planar_zone_sign: String::new(),
            },
            symbols: SymbolStyle {
                short_leg: 1.4,
                long_leg: 3.0,
                turned_texture: true,
                target_diameter: 4.0,
                phantom_target_line: false,
                balloon_diameter: Some(10.0),
                item_height: 5.0,
            },
            sheets: SheetStyle {
                form: SheetForm::Iso5457,
                border: 0.7,
                sizes: vec![
                    PaperSize::A4,
                    PaperSize::A3,
                    PaperSize::A2,
                    PaperSize::A1,
                    PaperSize::A0,
                ],
                scales: Scale::series(
                    &[50.0, 20.0, 10.0, 5.0, 2.0],
                    &[2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1e3, 2e3, 5e3, 1e4],
                ),
                projection: Some(Projection::FirstAngle),
                spelt_labels: false,
                reference_note: None,
            },
        }
    }

    /// ASME Y14.1, Y14.2, Y14.5 and Y14.36, in inches. Geometry is still given in millimetres:
    /// multiply by [`INCH`](wiredraft_product::INCH).
    pub fn asme() -> Self {
        let metric = Self::asme_metric();
        Self {
            numbers: NumberStyle {
                fit_form: FitForm::Limits,
                ..metric.numbers.in_unit(Unit::inch())
            },
            ..metric
        }
    }

    /// The same in millimetres.
    pub fn asme_metric() -> Self {
        let iso = Self::iso();
        Self {
            lines: LineStyle {
                thick: 0.6,
                thin: 0.3,
                hidden: vec![3.0, 0.8],
                center: vec![20.0, 1.5, 3.0, 1.5],
                phantom: vec![20.0, 1.5, 3.0, 1.5, 3.0, 1.5],
                center_cross: Some(3.0),
                hatch_pitch: 2.4,
                cutting_plane: CuttingLine::Phantom,
                ..iso.lines
            },
            text: TextStyle { height: 3.0, line_pitch: 1.6, ..iso.text },
            arrows: ArrowStyle {
                length: 3.0,
                angle: 2.0 * (1.0_f64 / 6.0).atan(),
                dot: 1.5,
                ..iso.arrows
            },
            dimensions: DimensionStyle {
                extension_gap: 1.5,
                extension_overshoot: 3.0,
                text_placement: TextPlacement::InGap,
                inner_line: false,
                leader_shoulder: Some(3.0),
                arc_sign_above: true,
                ordinates: OrdinateForm::Arrowless,
                ..iso.dimensions
            },
            numbers: NumberStyle {
                decimal_sign: '.',
                padded_angles: true,
                centered_deviations: true,
                secondary_below: true,
                minimum: "MIN".into(),
                maximum: "MAX".into(),
                times: "X".into(),
                holes: "X".into(),
                chamfer: " X ".into(),
                ..iso.numbers
            },
            frames: FrameStyle {
                symbols: SymbolSet::Y14_5,
                composite: true,
                combined_zone: false,
                modified_coaxiality: false,
                ..iso.frames
            },
            symbols: SymbolStyle {
                short_leg: 1.5,
                turned_texture: false,
                target_diameter: 3.5,
                phantom_target_line: true,
                ..iso.symbols
            },
            sheets: SheetStyle {
                form: SheetForm::Y14_1,
                border: 0.6,
                sizes: vec![
                    PaperSize::ASME_A,
                    PaperSize::ASME_B,
                    PaperSize::ASME_C,
                    PaperSize::ASME_D,
                    PaperSize::ASME_E,
                ],
                scales: Scale::series(
                    &[20.0, 10.0, 4.0, 2.0],
                    &[2.0, 4.0, 8.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1e3, 2e3, 5e3, 1e4],
                ),
                projection: Some(Projection::ThirdAngle),
                spelt_labels: true,
                reference_note: None,
            },
        }
    }

    /// ESKD: GOST 2.104 and 2.301 to 2.309, in millimetres and in Russian.
    pub fn eskd() -> Self {
        let iso = Self::iso();
        let reductions = [
            2.0, 2.5, 4.0, 5.0, 10.0, 15.0, 20.0, 25.0, 40.0, 50.0, 75.0, 100.0, 200.0, 400.0,
            500.0, 800.0, 1e3,
        ];
        Self {
            lines: LineStyle {
                thick: 0.6,
                hidden: vec![4.0, 1.5],
                cutting_plane: CuttingLine::Ends,
                center: vec![12.0, 1.2, 0.6, 1.2],
                phantom: vec![12.0, 1.2, 0.6, 1.2, 0.6, 1.2],
                ..iso.lines
            },
            text: TextStyle { slant: 15_f64.to_radians(), line_pitch: 1.7, ..iso.text },
            arrows: ArrowStyle {
                angle: 20_f64.to_radians(),
                crowded: Terminator::Tick,
                ..iso.arrows
            },
            dimensions: DimensionStyle {
                shelf_sector: 30_f64.to_radians(),
                arc_sign_above: true,
                jog_angle: 90_f64.to_radians(),
                ordinates: OrdinateForm::Running(Terminator::Dot),
                ..iso.dimensions
            },
            numbers: NumberStyle {
                sexagesimal: true,
                zero_deviation: ZeroDeviation::Omitted,
                deviation_height: 2.5 / 3.5,
                centered_deviations: true,
                spaced_tolerance: false,
                minimum: "min".into(),
                maximum: "max".into(),
                holes: " отв.".into(),
                reference: [String::new(), "*".into()],
                ..iso.numbers
            },
            frames: FrameStyle { thin_boxes: true, planar_zone_sign: "T".into(), ..iso.frames },
            symbols: SymbolStyle {
                short_leg: 1.0,
                long_leg: 2.5,
                balloon_diameter: None,
                ..iso.symbols
            },
            sheets: SheetStyle {
                form: SheetForm::Gost2_104,
                border: 0.6,
                sizes: vec![
                    PaperSize::A4.portrait(),
                    PaperSize::A3,
                    PaperSize::A2,
                    PaperSize::A1,
                    PaperSize::A0,
                ],
                scales: Scale::series(
                    &[100.0, 50.0, 40.0, 20.0, 10.0, 5.0, 4.0, 2.5, 2.0],
                    &reductions,
                ),
                projection: None,
                spelt_labels: false,
                reference_note: Some("* Размеры для справок.".into()),
            },
        }
    }
}
