//! Reads a map into a derived struct, with keys in any letter case and helpful errors.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, Visitor,
};

use crate::spelling::closest;
use crate::text::excerpt;
use crate::verifier::yaml;

/// A struct whose keys are read in any letter case. An unknown or repeated key is an error.
pub(crate) struct Record<T>(pub T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Record<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(RecordVisitor(PhantomData))
    }
}

struct RecordVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for RecordVisitor<T> {
    type Value = Record<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("pairs of the form `key: value`")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Record<T>, E> {
        Err(E::custom("the value is empty"))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Record<T>, E> {
        Err(E::invalid_type(de::Unexpected::Other(&format!("the text `{}`", excerpt(text))), &self))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Record<T>, A::Error> {
        T::deserialize(Fields { map, keys: Keys::default() }).map(Record)
    }
}

/// Stands between the map and the derived code, which tells it the struct's keys.
struct Fields<A> {
    map: A,
    keys: Keys,
}

impl<'de, A: MapAccess<'de>> Deserializer<'de> for Fields<A> {
    type Error = A::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        mut self,
        _: &'static str,
        known: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.keys.known = known;
        visitor.visit_map(self)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, A::Error> {
        Err(de::Error::custom("a record must be read into a struct"))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Fields<A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        let key = self.map.next_key_seed(&mut self.keys)?;
        key.map(|key| seed.deserialize(key.into_deserializer())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.map.next_value_seed(seed)
    }
}

#[derive(Default)]
struct Keys {
    known: &'static [&'static str],
    seen: Vec<&'static str>,
}

impl<'de> DeserializeSeed<'de> for &mut Keys {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<&'static str, D::Error> {
        yaml::scalar(deserializer, "a key", |written| {
            let written = written.trim();
            let Some(&key) = self.known.iter().find(|key| key.eq_ignore_ascii_case(written)) else {
                return Err(self.unknown(written));
            };
            if self.seen.contains(&key) {
                return Err(format!("the key `{key}` is repeated"));
            }
            self.seen.push(key);
            Ok(key)
        })
    }
}

impl Keys {
    fn unknown(&self, written: &str) -> String {
        let hint = if written.starts_with(|c: char| c.is_ascii_digit()) {
            "a comma ends a value, so write numbers without commas".into()
        } else if written.contains(':') {
            "put a space after the colon".into()
        } else if let Some(key) = closest(written, self.known) {
            format!("did you mean `{key}`?")
        } else {
            format!("the keys here are `{}`", self.known.join("`, `"))
        };
        format!("unknown key `{}`; {hint}", excerpt(written))
    }
}
