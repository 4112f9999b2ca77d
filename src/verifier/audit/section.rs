//! The parts of the note, and how many equations each prints.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Section {
    /// Sorts the sections as the note does.
    order: u8,
    /// For programs.
    pub key: &'static str,
    /// For finding it in the note.
    pub title: &'static str,
    /// 0 where the note argues in prose.
    pub printed: usize,
}

impl serde::Serialize for Section {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.key)
    }
}

const fn section(order: u8, key: &'static str, title: &'static str, printed: usize) -> Section {
    Section { order, key, title, printed }
}

impl Section {
    pub const SETTING: Section = section(0, "setting", "The opening of Section 3", 0);
    pub const TRIAL_DIVISIONS: Section =
        section(1, "trial-divisions", "Claim 1, trial divisions", 35);
    pub const LADDERS: Section = section(2, "ladders", "Claim 1, ladders", 228);
    pub const POCKLINGTON: Section =
        section(3, "pocklington", "Claim 1, Pocklington identities", 5);
    pub const TABLE: Section = section(4, "table", "The table", 56);
    pub const PART_A: Section = section(5, "part-a", "Claim 2, part A", 28);
    pub const PART_B: Section = section(6, "part-b", "Claim 2, part B", 388);
    pub const PART_C: Section = section(7, "part-c", "Claim 2, part C", 57);
    pub const PART_D: Section = section(8, "part-d", "Claim 2, part D", 57);
    pub const PART_E: Section = section(9, "part-e", "Claim 2, part E", 111);
    pub const RUNNING_PRODUCT: Section =
        section(10, "running-product", "Claim 3, running product", 112);
    pub const FACTORS_MOD_3: Section = section(11, "factors-mod-3", "Claim 4, factors mod 3", 57);
    pub const RESULT_MOD_3: Section = section(12, "result-mod-3", "Claim 4, result", 0);
    pub const BOUNDS: Section = section(13, "bounds", "The closing bounds", 0);

    pub const ALL: [Section; 14] = [
        Section::SETTING,
        Section::TRIAL_DIVISIONS,
        Section::LADDERS,
        Section::POCKLINGTON,
        Section::TABLE,
        Section::PART_A,
        Section::PART_B,
        Section::PART_C,
        Section::PART_D,
        Section::PART_E,
        Section::RUNNING_PRODUCT,
        Section::FACTORS_MOD_3,
        Section::RESULT_MOD_3,
        Section::BOUNDS,
    ];
}
