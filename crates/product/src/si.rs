//! The names and prefixes of the SI.

use crate::Quantity;

macro_rules! named {
    ($(#[$doc:meta])* $type:ident, $(#[$fact_doc:meta])* $fact:ident: $fact_type:ty; $($variant:ident $keyword:literal $symbol:literal $value:expr,)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = $symbol] $variant,)*
        }

        impl $type {
            /// All that ISO 10303-41 lists.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// How an exchange file spells it.
            pub fn keyword(self) -> &'static str {
                [$($keyword),*][self as usize]
            }

            /// How a drawing spells it.
            pub fn symbol(self) -> &'static str {
                [$($symbol),*][self as usize]
            }

            $(#[$fact_doc])*
            pub fn $fact(self) -> $fact_type {
                [$($value),*][self as usize]
            }
        }
    };
}

named! {
    /// A decimal prefix.
    Prefix,
    /// Its power of ten.
    power: i32;
    Exa "EXA" "E" 18,
    Peta "PETA" "P" 15,
    Tera "TERA" "T" 12,
    Giga "GIGA" "G" 9,
    Mega "MEGA" "M" 6,
    Kilo "KILO" "k" 3,
    Hecto "HECTO" "h" 2,
    Deca "DECA" "da" 1,
    Deci "DECI" "d" -1,
    Centi "CENTI" "c" -2,
    Milli "MILLI" "m" -3,
    Micro "MICRO" "µ" -6,
    Nano "NANO" "n" -9,
    Pico "PICO" "p" -12,
    Femto "FEMTO" "f" -15,
    Atto "ATTO" "a" -18,
}

named! {
    /// A unit with a name in the SI. That of mass is the gram, so the kilogram has a prefix.
    SiName,
    /// What it measures.
    quantity: Quantity;
    Metre "METRE" "m" Quantity::Length,
    Gram "GRAM" "g" Quantity::Mass,
    Second "SECOND" "s" Quantity::Time,
    Ampere "AMPERE" "A" Quantity::ElectricCurrent,
    Kelvin "KELVIN" "K" Quantity::ThermodynamicTemperature,
    Mole "MOLE" "mol" Quantity::AmountOfSubstance,
    Candela "CANDELA" "cd" Quantity::LuminousIntensity,
    Radian "RADIAN" "rad" Quantity::PlaneAngle,
    Steradian "STERADIAN" "sr" Quantity::SolidAngle,
    Hertz "HERTZ" "Hz" Quantity::Frequency,
    Newton "NEWTON" "N" Quantity::Force,
    Pascal "PASCAL" "Pa" Quantity::Pressure,
    Joule "JOULE" "J" Quantity::Energy,
    Watt "WATT" "W" Quantity::Power,
    Coulomb "COULOMB" "C" Quantity::ElectricCharge,
    Volt "VOLT" "V" Quantity::ElectricPotential,
    Farad "FARAD" "F" Quantity::Capacitance,
    Ohm "OHM" "Ω" Quantity::Resistance,
    Siemens "SIEMENS" "S" Quantity::Conductance,
    Weber "WEBER" "Wb" Quantity::MagneticFlux,
    Tesla "TESLA" "T" Quantity::MagneticFluxDensity,
    Henry "HENRY" "H" Quantity::Inductance,
    DegreeCelsius "DEGREE_CELSIUS" "°C" Quantity::CelsiusTemperature,
    Lumen "LUMEN" "lm" Quantity::LuminousFlux,
    Lux "LUX" "lx" Quantity::Illuminance,
    Becquerel "BECQUEREL" "Bq" Quantity::Radioactivity,
    Gray "GRAY" "Gy" Quantity::AbsorbedDose,
    Sievert "SIEVERT" "Sv" Quantity::DoseEquivalent,
}
