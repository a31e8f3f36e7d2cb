#pragma once

#include <QMap>
#include <QRandomGenerator>
#include <QStringList>

namespace fluxscope::test {

/// Random choices that leave nothing out for long.
class Chooser {
public:
    explicit Chooser(quint32 seed) : m_random(seed) {}

    int below(qsizetype bound) { return m_random.bounded(std::max(1, static_cast<int>(bound))); }
    bool onceIn(int times) { return below(times) == 0; }

    template <typename List>
    typename List::value_type oneOf(const List& list)
    {
        return list[below(static_cast<qsizetype>(list.size()))];
    }

    /// The index of a name that has been chosen least often.
    int rarest(const QStringList& names)
    {
        const int start = below(names.size());
        int chosen = start;
        for (int offset = 0; offset < names.size(); ++offset) {
            const int index = (start + offset) % static_cast<int>(names.size());
            chosen = m_counts[names[index]] < m_counts[names[chosen]] ? index : chosen;
        }
        ++m_counts[names[chosen]];
        return chosen;
    }

    /// Half of the time the rarest, and otherwise any.
    int fairly(const QStringList& names)
    {
        if (onceIn(2)) {
            return rarest(names);
        }
        const int chosen = below(names.size());
        ++m_counts[names[chosen]];
        return chosen;
    }

    /// For a choice that was made without it.
    void count(const QString& name) { ++m_counts[name]; }

    [[nodiscard]] bool hasChosen(const QString& name) const { return m_counts.value(name) > 0; }

private:
    QRandomGenerator m_random;
    QMap<QString, int> m_counts;
};

} // namespace fluxscope::test
