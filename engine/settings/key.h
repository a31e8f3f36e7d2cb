#pragma once

// A setting is declared once, as a Key. Reading, writing, --set, its messages, its control's name
// and tooltip, and its row in the manual follow from that.

#include "engine/settings/value_types.h"

#include <any>

namespace fluxscope {

using Notes = std::vector<std::string>;

/// All of a key that doesn't depend on what owns it.
struct KeyText {
    std::string name;
    /// Of its control.
    std::string label;
    std::string help;
    /// In words, where it isn't the member's own initial value.
    std::string byDefault;
    /// It is unknown in fewer dimensions.
    int fromDimension = 1;
    /// Why it has no effect here, or nothing. Giving it all the same earns a note.
    std::string idleReason;

    // These follow from its type and its member.
    std::string values;
    Range allowed;
    std::any member;
};

template <typename Owner>
struct Key : KeyText {
    std::function<void(const Setting&, Owner&)> read;
    std::function<std::string(const Owner&)> write;
    std::function<void(const std::string& key, const Owner&)> check;
};

/// `access` is a pointer to the member, or a function that gives a reference to it.
template <typename Owner, typename Access, typename Value>
Key<Owner> keyAt(Access access, const Type<Value>& type, KeyText text)
{
    text.values = type.words;
    text.allowed = type.allowed;
    text.member = access;
    return {
        std::move(text),
        [=, read = type.read](const Setting& setting, Owner& owner) {
            std::invoke(access, owner) = read(setting);
        },
        [=, write = type.write](const Owner& owner) { return write(std::invoke(access, owner)); },
        [=, check = type.check](const std::string& key, const Owner& owner) {
            check(key, std::invoke(access, owner));
        }};
}

template <typename Owner, typename Value>
Key<Owner> key(Value Owner::*member, const Type<Value>& type, KeyText text)
{
    return keyAt<Owner>(member, type, std::move(text));
}

/// The keys of one table of a file, in a case of some dimension.
template <typename Owner>
class KeyTable {
public:
    KeyTable(std::string name, int dimension, std::vector<Key<Owner>> keys)
        : m_name(std::move(name)), m_keys(std::move(keys))
    {
        std::erase_if(m_keys, [&](const KeyText& key) { return key.fromDimension > dimension; });
    }

    void add(Key<Owner> key) { m_keys.push_back(std::move(key)); }

    /// In their order. Unknown keys are refused first, since a misspelling causes other errors.
    void read(SettingsTable table, Owner& owner, Notes& notes) const
    {
        std::vector<std::optional<Setting>> settings;
        settings.reserve(m_keys.size());
        for (const Key<Owner>& key : m_keys) {
            settings.push_back(table.find(key.name));
        }
        table.refuseUnknownKeys();
        for (std::size_t i = 0; i < m_keys.size(); ++i) {
            if (settings[i]) {
                m_keys[i].read(*settings[i], owner);
            }
            if (settings[i] && !m_keys[i].idleReason.empty()) {
                notes.push_back(settings[i]->key() + " has no effect: " + m_keys[i].idleReason);
            }
        }
    }

    /// Lines of TOML, each with `prefix` before its key. An idle key is written only if its value
    /// would be lost: if it differs from that of `inherited`.
    [[nodiscard]] std::string lines(const Owner& owner, const std::string& prefix = {},
                                    const Owner& inherited = {}) const
    {
        std::string text;
        for (const Key<Owner>& key : m_keys) {
            const std::string value = key.write(owner);
            if (!value.empty() && (key.idleReason.empty() || value != key.write(inherited))) {
                std::string entry = (value.starts_with('.') ? "\n" : "\n = ") + value;
                replaceAll(entry, "\n", std::string("\n").append(prefix).append(key.name));
                text.append(entry, 1).append("\n");
            }
        }
        return text;
    }

    [[nodiscard]] std::string table(const Owner& owner) const
    {
        return "\n[" + m_name + "]\n" + lines(owner);
    }

    void check(const Owner& owner, const std::string& prefix = {}) const
    {
        for (const Key<Owner>& key : m_keys) {
            key.check(prefix + fullName(key), owner);
        }
    }

    /// Adds the keys with their full names and their defaults.
    void describe(std::vector<KeyText>& all) const
    {
        for (const Key<Owner>& key : m_keys) {
            KeyText& text = all.emplace_back(key);
            text.name = fullName(key);
            if (const std::string value = key.write({}); text.byDefault.empty() && !value.empty()) {
                text.byDefault = "`" + value + "`";
            }
        }
    }

private:
    [[nodiscard]] std::string fullName(const KeyText& key) const
    {
        return m_name.empty() ? key.name : m_name + "." + key.name;
    }

    std::string m_name;
    std::vector<Key<Owner>> m_keys;
};

} // namespace fluxscope
