//! What can be measured.

/// The powers of length, mass, time, electric current, temperature, amount of substance and luminous
/// intensity, in that order.
pub type Exponents = [f64; 7];

macro_rules! quantities {
    ($($variant:ident $name:literal $exponents:expr,)*) => {
        /// A kind of measure. Exponents alone cannot tell an angle from a ratio.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum Quantity {
            $(#[doc = concat!("`", $name, "_measure`.")] $variant,)*
        }

        impl Quantity {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in ISO 10303-41, without `_measure`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The exponents that its units must have. A count or a plain number takes any unit.
            pub fn exponents(self) -> Option<Exponents> {
                let powers: Option<[i8; 7]> = match self {
                    $(Self::$variant => $exponents.into(),)*
                };
                powers.map(|powers| powers.map(f64::from))
            }
        }
    };
}

quantities! {
    Length "length" [1, 0, 0, 0, 0, 0, 0],
    Mass "mass" [0, 1, 0, 0, 0, 0, 0],
    Time "time" [0, 0, 1, 0, 0, 0, 0],
    ElectricCurrent "electric_current" [0, 0, 0, 1, 0, 0, 0],
    ThermodynamicTemperature "thermodynamic_temperature" [0, 0, 0, 0, 1, 0, 0],
    CelsiusTemperature "celsius_temperature" [0, 0, 0, 0, 1, 0, 0],
    AmountOfSubstance "amount_of_substance" [0, 0, 0, 0, 0, 1, 0],
    LuminousIntensity "luminous_intensity" [0, 0, 0, 0, 0, 0, 1],
    LuminousFlux "luminous_flux" [0, 0, 0, 0, 0, 0, 1],
    Illuminance "illuminance" [-2, 0, 0, 0, 0, 0, 1],
    Ratio "ratio" [0; 7],
    PlaneAngle "plane_angle" [0; 7],
    SolidAngle "solid_angle" [0; 7],
    Area "area" [2, 0, 0, 0, 0, 0, 0],
    Volume "volume" [3, 0, 0, 0, 0, 0, 0],
    Velocity "velocity" [1, 0, -1, 0, 0, 0, 0],
    Acceleration "acceleration" [1, 0, -2, 0, 0, 0, 0],
    Frequency "frequency" [0, 0, -1, 0, 0, 0, 0],
    Radioactivity "radioactivity" [0, 0, -1, 0, 0, 0, 0],
    Force "force" [1, 1, -2, 0, 0, 0, 0],
    Pressure "pressure" [-1, 1, -2, 0, 0, 0, 0],
    Energy "energy" [2, 1, -2, 0, 0, 0, 0],
    Power "power" [2, 1, -3, 0, 0, 0, 0],
    ElectricCharge "electric_charge" [0, 0, 1, 1, 0, 0, 0],
    ElectricPotential "electric_potential" [2, 1, -3, -1, 0, 0, 0],
    Capacitance "capacitance" [-2, -1, 4, 2, 0, 0, 0],
    Inductance "inductance" [2, 1, -2, -2, 0, 0, 0],
    Resistance "resistance" [2, 1, -3, -2, 0, 0, 0],
    Conductance "conductance" [-2, -1, 3, 2, 0, 0, 0],
    MagneticFlux "magnetic_flux" [2, 1, -2, -1, 0, 0, 0],
    MagneticFluxDensity "magnetic_flux_density" [0, 1, -2, -1, 0, 0, 0],
    AbsorbedDose "absorbed_dose" [2, 0, -2, 0, 0, 0, 0],
    DoseEquivalent "dose_equivalent" [2, 0, -2, 0, 0, 0, 0],
    Count "count" None,
    Numeric "numeric" None,
    ContextDependent "context_dependent" None,
}
