#include "engine/sampling/crossings.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

bool CrossingFinder::find(int which, const Stretch& stretch, std::vector<double>& crossings)
{
    // A cell has one line in 1-D, and up to hundreds otherwise.
    const bool isAlone = m_probe.grid().dimension == 1;
    m_which = which;
    m_stretch = stretch;
    m_crossings = &crossings;
    m_crossingsLeft = isAlone ? 256 : 16;
    m_halvingsLeft = isAlone ? 1024 : 32;
    search(placeAt(stretch.from), placeAt(stretch.to));
    return m_crossingsLeft >= 0;
}

CrossingFinder::Place CrossingFinder::placeAt(double coordinate)
{
    return {coordinate, m_probe.level(m_which, m_stretch.at(coordinate))};
}

double CrossingFinder::piece(const Place& place) const
{
    return pieceOf(m_probe.kind(m_which), place.level);
}

void CrossingFinder::search(const Place& a, const Place& b)
{
    const double margin = m_probe.margin()[m_stretch.axis];
    if (b.coordinate - a.coordinate < margin || m_crossingsLeft < 0) {
        return;
    }
    if (piece(a) != piece(b)) {
        const double crossing = firstChange(a, b);
        m_crossings->push_back(crossing);
        --m_crossingsLeft;
        search(a, placeAt(crossing - margin));
        search(placeAt(crossing + margin), b);
        return;
    }
    // Ranges that are too wide never rule out the places right beside a crossing, so those must not
    // use up all the halvings.
    const double finest =
        (m_probe.grid().dimension == 1 ? 0x1p-32 : 0x1p-10) * (m_stretch.to - m_stretch.from);
    if (m_halvingsLeft > 0 && b.coordinate - a.coordinate > finest &&
        m_probe.survey({m_stretch.at(a.coordinate), m_stretch.at(b.coordinate)}) &&
        m_probe.mayChange(m_which)) {
        --m_halvingsLeft;
        const Place middle = placeAt((a.coordinate + b.coordinate) / 2);
        search(a, middle);
        search(middle, b);
    }
}

/// Regula falsi in its Illinois form, and then bisection for a level that jumps or is flat.
double CrossingFinder::firstChange(Place a, Place b)
{
    const double start = piece(a);
    const double target =
        m_probe.kind(m_which) == Switch::Whole ? start + (piece(b) > start ? 1 : 0) : 0;
    const double tolerance = m_probe.margin()[m_stretch.axis] / 256;
    double offA = a.level - target;
    double offB = b.level - target;
    int lastMoved = 0;
    for (int round = 0; round < 80 && b.coordinate - a.coordinate > 2 * tolerance; ++round) {
        const double share = offA / (offA - offB);
        const double trial = std::lerp(a.coordinate, b.coordinate,
                                       round < 12 && share >= 0 && share <= 1 ? share : 0.5);
        const Place place =
            placeAt(std::min(std::max(trial, a.coordinate + tolerance), b.coordinate - tolerance));
        if (piece(place) == start) {
            a = place;
            offA = place.level - target;
            offB /= lastMoved < 0 ? 2 : 1;
            lastMoved = -1;
        } else {
            b = place;
            offB = place.level - target;
            offA /= lastMoved > 0 ? 2 : 1;
            lastMoved = 1;
        }
    }
    return (a.coordinate + b.coordinate) / 2;
}

} // namespace fluxscope
