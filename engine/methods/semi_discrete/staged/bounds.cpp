#include "engine/methods/semi_discrete/staged/bounds.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

namespace fluxscope {
namespace {

/// A range is widened by the larger of these shares: of itself, and of the grid's largest modulus.
/// Under a maximum principle the first is 0, since an overshoot would grow by it in every stage.
constexpr double shareOfRange = 1e-3;
constexpr double shareOfLargest = 1e-9;

Run watchScratch()
{
    thread_local Batch batch;
    return batch.run();
}

/// The largest modulus of any quantity among the averages.
double largestWatched(const State& state, const RowPhysics& rows)
{
    std::mutex mutex;
    double largest = 0;
    const Segments segments(state.grid().centres());
    segments.share([&](std::int64_t begin, std::int64_t end) {
        const Run watched = watchScratch();
        double found = 0;
        for (std::int64_t n = begin; n < end; ++n) {
            const auto [start, count] = segments[n];
            rows.watch(runAt(state, start), count, watched);
            for (int i = 0; i < rows.watched().count; ++i) {
                found = std::max(found, runKernels().largestModulus(watched[i], count));
            }
        }
        const std::lock_guard lock(mutex);
        largest = std::max(largest, found);
    });
    return largest;
}

/// The site within the domain that has the same watched values as one beyond an end, or nearly.
int foldedSite(const Grid& grid, int axis, int site)
{
    const int last = 2 * grid.cells[axis];
    while (site < -2 || site > last + 2) {
        const int edge = site < 0 ? 0 : last;
        switch (grid.boundary[axis]) {
        case Boundary::Periodic:
            site += site < 0 ? last : -last;
            break;
        case Boundary::Wall:
            site = 2 * edge - site;
            break;
        case Boundary::ZeroGradient:
            site += site < 0 ? 2 : -2;
            break;
        }
    }
    return site;
}

std::array<Vicinity, 2> vicinitiesIn(const State& state)
{
    const Grid& grid = state.grid();
    std::array<Vicinity, 2> vicinities;
    for (int parity = 0; parity < 2 && state.variableCount() > 0; ++parity) {
        const Index home = shifted(grid.centres().first, 0, parity - 1);
        Vicinity& vicinity = vicinities[parity];
        Box::cube(grid.dimension, -2, 2).forEach([&](const Index& offset) {
            const int distance = std::abs(offset[0]) + std::abs(offset[1]) + std::abs(offset[2]);
            if (distance > 0) {
                vicinity.offsets.insert(distance == 1 ? vicinity.offsets.begin()
                                                      : vicinity.offsets.end(),
                                        state.address(0, home + offset) - state.address(0, home));
            }
        });
        vicinity.nearCount = 2 * grid.dimension;
    }
    return vicinities;
}

} // namespace

Bounds::Bounds(const Grid& grid, const RowPhysics& rows)
    : m_grid(grid), m_rows(rows), m_kernels(runKernels()), m_watch(rows.watched()),
      m_derived(grid, m_watch.count - m_watch.storedCount)
{
}

void Bounds::begin(const State& source)
{
    if (std::exchange(m_source, &source) == nullptr) {
        m_vicinities = {vicinitiesIn(source), vicinitiesIn(m_derived)};
    }
    if (m_watch.isPositive) {
        // What is positive has a size of its own everywhere.
        m_leeway = {.ofRange = shareOfRange, .quietShare = m_watch.quietShare, .isPositive = true};
        return;
    }
    const double largest = largestWatched(source, m_rows);
    m_leeway = {.ofRange = m_watch.quietShare > 0 ? shareOfRange : 0,
                .least = shareOfLargest * largest,
                .quietRange = m_watch.quietShare * largest};
}

void Bounds::prepare(const Segment& cells)
{
    if (m_derived.variableCount() == 0) {
        return;
    }
    // The sites that they own, and below the first ghost cell the outermost.
    Box owned = Box::cube(m_grid.dimension, 0, 1);
    for (int axis = 1; axis < m_grid.dimension; ++axis) {
        owned.first[axis] = cells.start[axis] < 0 ? -1 : 0;
        owned.count[axis] -= owned.first[axis];
    }
    const Run watched = watchScratch();
    owned.forEach([&](const Index& offset) {
        const int more = cells.start[0] < 0 ? offset[0] : 0;
        const Index start = shifted(cells.start + offset, 0, -2 * more);
        m_rows.watch(runAt(*m_source, start), cells.count + more, watched);
        for (int i = 0; i < m_derived.variableCount(); ++i) {
            m_kernels.copyValues(watched[m_watch.storedCount + i], cells.count + more,
                                 &m_derived(i, start));
        }
    });
}

void Bounds::findSuspects(const Segment& sites, ConstRun states,
                          std::vector<Suspect>& suspects) const
{
    const Run watched = watchScratch();
    m_rows.watch(states, sites.count, watched);
    thread_local std::array<Excursion, Batch::pitch> findings;
    for (int quantity = 0; quantity < (m_watch.areAlike ? 1 : m_watch.count); ++quantity) {
        const int count = m_kernels.judge(
            &oldAt(quantity, sites.start),
            m_vicinities[quantity < m_watch.storedCount ? 0 : 1][sites.start[0] & 1], m_leeway,
            watched[quantity], sites.count, findings.data());
        for (const auto [entry, verdict] : std::span(findings).first(count)) {
            suspects.push_back({shifted(sites.start, 0, 2 * entry), quantity, verdict});
        }
    }
}

std::vector<int> Bounds::inadmissible(ConstRun states, int count) const
{
    const Run watched = watchScratch();
    m_rows.watch(states, count, watched);
    std::vector<int> entries;
    for (int quantity = 0; quantity < m_watch.count; ++quantity) {
        for (int entry = 0; entry < count; ++entry) {
            const double value = watched[quantity][entry];
            if (!std::isfinite(value) || (m_watch.isPositive && value <= 0)) {
                entries.push_back(entry);
            }
        }
    }
    return entries;
}

void Bounds::widenToDifferences(Differences& largest, int quantity, const Index& site) const
{
    for (int axis = 0; axis < m_grid.dimension; ++axis) {
        std::array<double, 5> q{};
        for (int k = 0; k < 5; ++k) {
            Index other = site;
            other[axis] = foldedSite(m_grid, axis, site[axis] + 2 * (k - 2));
            q[k] = oldAt(quantity, other);
        }
        const auto bend = [&](int k) { return (q[k - 1] + q[k + 1]) - 2 * q[k]; };
        largest.first = std::max(largest.first, std::abs(q[3] - q[1]) / 2);
        largest.second = std::max(largest.second, std::abs(bend(2)));
        largest.third =
            std::max({largest.third, std::abs(bend(1) - bend(2)), std::abs(bend(3) - bend(2))});
    }
}

/// From cell to cell the curvature changes by less than half of itself, or of the slope.
bool Bounds::isSmoothAt(int quantity, const Index& site) const
{
    Differences largest;
    for (int other = 0; other < m_watch.count; ++other) {
        if (other == quantity || m_watch.areAlike) {
            widenToDifferences(largest, other, site);
        }
    }
    return largest.third < std::max(largest.first, largest.second) / 2;
}

} // namespace fluxscope
