# The data-name identifiers of Appendix A, by section and dimensions. `exponents`
# are those of mass, length, time, temperature and angle. Each of `vectors` ends
# in one of `components`, and each of `species` in the symbol of a species.
version: 1

components: [X, "Y", Z, R, Theta, Phi, Magnitude, Normal, Tangential]

dataNames:
  - sids: A.1
    exponents: [0, 1, 0, 0, 0]
    names: [CoordinateX, CoordinateY, CoordinateZ, CoordinateR, CoordinateNormal, CoordinateTangential,
            CoordinateXi, CoordinateEta, CoordinateZeta]
  - {sids: A.1, exponents: [0, 0, 0, 0, 1], names: [CoordinateTheta, CoordinatePhi]}
  - {sids: A.1, exponents: [0, 0, 0, 0, 0], names: [CoordinateTransform, InterpolantsDonor]}
  - {sids: A.1, type: int, names: [ElementConnectivity, ParentData]}

  - {sids: A.2, exponents: [0, 2, -1, 0, 0], names: [Potential, StreamFunction, ViscosityKinematic, ViscosityEddyKinematic]}
  - {sids: A.2, exponents: [1, -3, 0, 0, 0], names: [Density, DensityStagnation], species: [SpeciesDensity]}
  - sids: A.2
    exponents: [1, -1, -2, 0, 0]
    names: [Pressure, PressureStagnation, PressureDynamic, EnergyStagnationDensity, RotatingPressureStagnation,
            RotatingEnergyStagnationDensity, ReynoldsStressXX, ReynoldsStressXY, ReynoldsStressXZ, ReynoldsStressYY,
            ReynoldsStressYZ, ReynoldsStressZZ]
    vectors: [SkinFriction]
  - sids: A.2
    exponents: [0, 0, 0, 1, 0]
    names: [Temperature, TemperatureStagnation, SutherlandLawConstant, TemperatureReference, ReferenceTemperatureHOF,
            VibrationalElectronTemperature]
  - sids: A.2
    exponents: [0, 2, -2, 0, 0]
    names: [EnergyInternal, Enthalpy, EnergyStagnation, EnthalpyStagnation, RotatingEnergyStagnation,
            RotatingEnthalpyStagnation, EnergyKinetic, VibrationalElectronEnergy, HeatOfFormation]
    species: [HeatOfFormation]
  - {sids: A.2, exponents: [1, 2, -2, -1, 0], names: [Entropy]}
  - {sids: A.2, exponents: [0, 1, -1, 0, 0], names: [VelocitySound, VelocitySoundStagnation], vectors: [Velocity, RotatingVelocity]}
  - {sids: A.2, exponents: [1, -2, -1, 0, 0], names: [MassFlow], vectors: [Momentum, RotatingMomentum]}
  - {sids: A.2, exponents: [1, 0, -3, 0, 0], names: [SoundIntensity]}
  - {sids: A.2, exponents: [0, 0, -1, 0, 0], vectors: [Vorticity]}
  - {sids: A.2, exponents: [0, 0, 0, 0, 1], vectors: [VelocityAngle]}
  - {sids: A.2, exponents: [1, -1, -1, 0, 0], names: [ViscosityMolecular, ViscosityEddy, ViscosityMolecularReference], species: [LaminarViscosity]}
  - {sids: A.2, exponents: [1, 1, -3, -1, 0], names: [ThermalConductivity, ThermalConductivityReference], species: [ThermalConductivity]}
  - {sids: A.2, exponents: [0, 2, -2, -1, 0], names: [IdealGasConstant, SpecificHeatPressure, SpecificHeatVolume]}
  - sids: A.2
    exponents: [0, 0, 0, 0, 0]
    names: [SoundIntensityDB, PowerLawExponent, FuelAirRatio, EnthalpyEnergyRatio, CompressibilityFactor]
    vectors: [VelocityUnitVector]
    species: [MolecularWeight, MassFraction, MoleFraction]
  - {sids: A.2, exponents: [1, 1, -2, 0, 0], vectors: [LorentzForce]}
  - {sids: A.2, exponents: [1, 2, -2, 0, 0], names: [JouleHeating]}
  - {sids: A.2, exponents: [0, 1, 0, 0, 0], names: [LengthReference]}
  - {sids: A.2, exponents: [0, -1, 0, 0, 0], vectors: [MagneticField]}
  - {sids: A.2, exponents: [0, -2, 0, 0, 0], vectors: [CurrentDensity]}
  # Those of EntropyApprox depend on the gas, and the text's for the others disagree with physics.
  - {sids: A.2, names: [EntropyApprox, Voltage, ElectricConductivity], vectors: [ElectricField]}

  - {sids: A.3, exponents: [0, 1, 0, 0, 0], names: [TurbulentDistance]}
  - {sids: A.3, exponents: [0, 2, -2, 0, 0], names: [TurbulentEnergyKinetic]}
  - {sids: A.3, exponents: [0, 2, -3, 0, 0], names: [TurbulentDissipation]}
  - {sids: A.3, exponents: [0, 0, -1, 0, 0], names: [TurbulentDissipationRate]}
  - {sids: A.3, exponents: [0, 0, 0, 0, 0], names: [TurbulentBBReynolds]}
  - {sids: A.3, exponents: [0, 2, -1, 0, 0], names: [TurbulentSANuTilde]}

  - sids: A.4
    exponents: [0, 0, 0, 0, 0]
    names: [Mach, RotatingMach, Reynolds, Prandtl, PrandtlTurbulent, SpecificHeatRatio, CoefPressure, Weber]
    vectors: [CoefSkinFriction]
  - {sids: A.4, exponents: [0, 1, -1, 0, 0], names: [Mach_Velocity, Mach_VelocitySound, Reynolds_Velocity, WeberVelocity]}
  - {sids: A.4, exponents: [0, 1, 0, 0, 0], names: [Reynolds_Length, WeberLength]}
  - {sids: A.4, exponents: [0, 2, -1, 0, 0], names: [Reynolds_ViscosityKinematic]}
  - {sids: A.4, exponents: [1, 1, -3, -1, 0], names: [Prandtl_ThermalConductivity]}
  - {sids: A.4, exponents: [1, -1, -1, 0, 0], names: [Prandtl_ViscosityMolecular]}
  - {sids: A.4, exponents: [0, 2, -2, -1, 0], names: [Prandtl_SpecificHeatPressure, SpecificHeatRatio_Pressure, SpecificHeatRatio_Volume]}
  - {sids: A.4, exponents: [1, -1, -2, 0, 0], names: [Coef_PressureDynamic, Coef_PressureReference]}
  - {sids: A.4, exponents: [1, 0, -2, 0, 0], names: [WeberSurfaceTension]}
  - {sids: A.4, names: [WeberDensity]} # the text's exponents are not those of a density

  - {sids: A.5, exponents: [0, 1, -1, 0, 0], names: [RiemannInvariantPlus, RiemannInvariantMinus, CharacteristicVorticity1, CharacteristicVorticity2]}
  - {sids: A.5, exponents: [1, -1, -2, 0, 0], names: [CharacteristicEntropy, CharacteristicAcousticPlus, CharacteristicAcousticMinus]}

  - {sids: A.6, exponents: [1, 1, -2, 0, 0], names: [Lift, Drag], vectors: [Force]}
  - {sids: A.6, exponents: [1, 2, -2, 0, 0], names: [MomentXi, MomentEta, MomentZeta], vectors: [Moment]}
  - {sids: A.6, exponents: [0, 1, 0, 0, 0], names: [Moment_CenterX, Moment_CenterY, Moment_CenterZ, Coef_Length]}
  - {sids: A.6, exponents: [0, 0, 0, 0, 0], names: [CoefLift, CoefDrag, CoefMomentXi, CoefMomentEta, CoefMomentZeta], vectors: [CoefMoment]}
  - {sids: A.6, exponents: [0, 2, 0, 0, 0], names: [Coef_Area]}

  - {sids: A.7, exponents: [0, 0, 1, 0, 0], names: [TimeValues]}
  - {sids: A.7, type: int, names: [IterationValues, NumberOfZones, NumberOfFamilies]}
  - sids: A.7
    type: text
    names: [ZonePointers, FamilyPointers, RigidGridMotionPointers, ArbitraryGridMotionPointers, GridCoordinatesPointers,
            FlowSolutionPointers]
  - {sids: A.7, exponents: [0, 1, 0, 0, 0], names: [OriginLocation]}
  - {sids: A.7, exponents: [0, 0, 0, 0, 1], names: [RigidRotationAngle]}
  - {sids: A.7, exponents: [0, 0, -1, 0, 1], names: [RigidRotationRate, GridVelocityTheta, GridVelocityPhi]}
  - sids: A.7
    exponents: [0, 1, -1, 0, 0]
    names: [RigidVelocity, GridVelocityX, GridVelocityY, GridVelocityZ, GridVelocityR, GridVelocityXi, GridVelocityEta,
            GridVelocityZeta]

  - {sids: A.8, exponents: [0, 1, 0, 0, 0], names: [Radius, Diameter]}
  - {sids: A.8, exponents: [1, 0, 0, 0, 0], names: [Mass]}
