#pragma once

#include "engine/sampling/formula_probe.h"

namespace fluxscope {

/// A stretch of the line through a point along an axis.
struct Stretch {
    Point through;
    int axis = 0;
    double from = 0;
    double to = 0;

    [[nodiscard]] Point at(double coordinate) const
    {
        Point point = through;
        point[axis] = coordinate;
        return point;
    }
};

/// Finds where switches change along lines, to rounding. Where both ends are in one piece, it
/// halves the stretch until the ranges rule a change out, so that a thin pulse is found too.
class CrossingFinder {
public:
    explicit CrossingFinder(FormulaProbe& probe) : m_probe(probe) {}

    /// Adds the coordinates of one switch's changes. False if they are too many to follow.
    bool find(int which, const Stretch& stretch, std::vector<double>& crossings);

private:
    struct Place {
        double coordinate;
        double level;
    };

    Place placeAt(double coordinate);
    [[nodiscard]] double piece(const Place& place) const;
    void search(const Place& a, const Place& b);
    double firstChange(Place a, Place b);

    FormulaProbe& m_probe;
    int m_which = 0;
    Stretch m_stretch{};
    std::vector<double>* m_crossings = nullptr;
    int m_crossingsLeft = 0;
    int m_halvingsLeft = 0;
};

} // namespace fluxscope
