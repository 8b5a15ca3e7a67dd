"""Ways of applying a coating."""

# The ones that the rules name, and a few common others. A plant may use words of its own too.
APPLICATIONS = (
    "air-atomized",
    "airless",
    "air-assisted-airless",
    "hvlp",
    "manual-electrostatic",
    "automatic-electrostatic",
    "rotating-electrostatic",
    "electrostatic-air",
    "dip-flow",
    "electrodeposition",
    "roll",
    "knife",
)
