#include "engine/sampling/lattice_sampling.h"

#include "engine/sampling/cut_cell.h"
#include "engine/sampling/gauss.h"
#include "engine/sampling/sides.h"
#include "engine/support/parallel.h"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace fluxscope {
namespace {

LatticeValues roomFor(const FieldFormula& formula, std::size_t count)
{
    LatticeValues values;
    for (int variable = 0; variable < formula.variableCount(); ++variable) {
        values[variable].resize(formula.keys[variable].empty() ? 0 : count);
    }
    return values;
}

void store(LatticeValues& all, std::size_t position, const Values& values)
{
    for (int variable = 0; variable < maxVariables; ++variable) {
        if (!all[variable].empty()) {
            all[variable][position] = values[variable];
        }
    }
}

Values load(const LatticeValues& all, std::size_t position)
{
    Values values{};
    for (int variable = 0; variable < maxVariables; ++variable) {
        values[variable] = all[variable].empty() ? 0 : all[variable][position];
    }
    return values;
}

void addWeighted(double* sums, double weight, const double* values, std::int64_t count)
{
#pragma omp simd
    for (std::int64_t i = 0; i < count; ++i) {
        sums[i] += weight * values[i];
    }
}

void shift(double* moved, const double* places, double by, std::int64_t count)
{
#pragma omp simd
    for (std::int64_t i = 0; i < count; ++i) {
        moved[i] = places[i] + by;
    }
}

/// Of the values that are finite.
double largestModulus(const std::vector<double>& values)
{
    double largest = 0;
    for (const double value : values) {
        if (std::abs(value) > largest && std::isfinite(value)) [[unlikely]] {
            largest = std::abs(value);
        }
    }
    return largest;
}

bool areAllowed(const LatticeValues& all)
{
    return std::ranges::all_of(all, [](const std::vector<double>& values) {
        return std::ranges::all_of(values,
                                   [](double value) { return std::abs(value) <= maxDataValue; });
    });
}

/// Samples every site plainly, and then again those that a jump may touch.
class LatticeSampler {
public:
    LatticeSampler(const FieldFormula& formula, const Grid& grid, Lattice lattice, double time)
        : m_formula(formula), m_grid(grid), m_lattice(lattice), m_time(time),
          m_sites(grid.sites(lattice)), m_isAveraged(lattice == Lattice::averages(grid.dimension)),
          m_values(roomFor(formula, m_sites.size()))
    {
        for (int axis = 0; axis < maxDimension; ++axis) {
            for (int n = 0; n < m_sites.count[axis]; ++n) {
                m_places[axis].push_back(
                    grid.position(shifted(m_sites.first, axis, n * m_sites.step))[axis]);
            }
        }
        const int dimension = m_isAveraged ? grid.dimension : 0;
        Box::cube(dimension, 0, 2).forEach([&](const Index& n) {
            Node& node = m_rule.emplace_back(Node{{}, 1});
            for (int axis = 0; axis < dimension; ++axis) {
                node.offset[axis] = threePointGauss[n[axis]].place * grid.width(axis);
                node.weight *= threePointGauss[n[axis]].weight;
            }
        });
    }

    Samples run(const Job& job) &&
    {
        const double plainShare = m_formula.switches.kinds.empty() ? 1 : 0.5;
        parallelRanges(m_sites.size(), 100'000 / std::ssize(m_rule), job.part(0, plainShare),
                       [&](std::int64_t begin, std::int64_t end) { samplePlainly(begin, end); });
        std::ranges::transform(m_values, m_sizes.begin(), largestModulus);

        FormulaProbe probe(m_formula, m_grid, m_time);
        std::vector<std::int64_t> suspects;
        addSuspects(probe, m_sites, suspects, job);
        addSeamSuspects(probe, suspects);
        parallelRanges(std::ssize(suspects), 32, job.part(plainShare, 1),
                       [&](std::int64_t begin, std::int64_t end) {
                           resample(std::span(suspects).subspan(begin, end - begin));
                       });
        if (!areAllowed(m_values)) {
            requireAllowed(probe);
        }
        return {std::move(m_values), {m_hasJumps, m_hasTooManyJumps}};
    }

private:
    struct Node {
        Point offset;
        double weight;
    };

    static Point moved(const Point& point, const Point& by)
    {
        return {point[0] + by[0], point[1] + by[1], point[2] + by[2]};
    }

    void samplePlainly(std::int64_t begin, std::int64_t end)
    {
        Evaluator evaluator(m_formula.program, FieldFormula::inputCount);
        const auto batch = static_cast<std::int64_t>(evaluator.capacity());
        std::fill_n(evaluator.input(FieldFormula::timeInput), batch, m_time);
        std::array<std::vector<double>, maxDimension> centres;
        centres.fill(std::vector<double>(batch));
        Index n = Box{{}, m_sites.count}[begin];
        for (std::int64_t first = begin; first < end; first += batch) {
            const std::int64_t count = std::min(batch, end - first);
            for (std::int64_t i = 0; i < count; ++i) {
                for (int axis = 0; axis < maxDimension; ++axis) {
                    centres[axis][i] = m_places[axis][n[axis]];
                }
                n = ++n[0] < m_sites.count[0] ? n : Box{{}, m_sites.count}[first + i + 1];
            }
            for (const Node& node : m_rule) {
                for (int axis = 0; axis < m_grid.dimension; ++axis) {
                    shift(evaluator.input(axis), centres[axis].data(), node.offset[axis], count);
                }
                evaluator.run(count);
                for (int variable = 0; variable < m_formula.variableCount(); ++variable) {
                    if (!m_values[variable].empty()) {
                        addWeighted(&m_values[variable][first], node.weight,
                                    evaluator.output(variable), count);
                    }
                }
            }
        }
    }

    /// From the first site to the last, and for averages with their cells.
    [[nodiscard]] Region regionOf(const Box& sites) const
    {
        const Index reach = Box::cube(m_isAveraged ? m_grid.dimension : 0, -1, 1).first;
        Index last = sites[sites.size() - 1];
        for (int axis = 0; axis < maxDimension; ++axis) {
            last[axis] -= reach[axis];
        }
        return {m_grid.position(sites.first + reach), m_grid.position(last)};
    }

    /// Halves the box until no switch can change in it, or it is one site.
    void addSuspects(FormulaProbe& probe, Box sites, std::vector<std::int64_t>& suspects,
                     const Job& job) const
    {
        if (!probe.survey(regionOf(sites).widened(probe.margin(), m_isAveraged ? -1 : 1))) {
            return;
        }
        if (sites.size() == 1) {
            suspects.push_back(m_sites.positionOf(sites.first));
            return;
        }
        job.throwIfStopped();
        const auto axis = std::ranges::max_element(sites.count) - sites.count.begin();
        Box lower = sites;
        lower.count[axis] /= 2;
        sites.count[axis] -= lower.count[axis];
        sites.first[axis] += lower.count[axis] * sites.step;
        addSuspects(probe, lower, suspects, job);
        addSuspects(probe, sites, suspects, job);
    }

    /// A formula with no pieces is taken at the upper end, whether or not it is periodic.
    void addSeamSuspects(FormulaProbe& probe, std::vector<std::int64_t>& suspects) const
    {
        const bool hasPieces = std::ranges::any_of(
            m_formula.switches.kinds, [](Switch kind) { return kind != Switch::Singularity; });
        for (int axis = 0; axis < m_grid.dimension && hasPieces; ++axis) {
            if (m_grid.boundary[axis] != Boundary::Periodic || m_lattice.isMidCell(axis)) {
                continue;
            }
            Box seam = m_sites;
            seam.first[axis] = 2 * m_grid.cells[axis];
            seam.count[axis] = 1;
            seam.forEach([&](const Index& site) {
                const std::int64_t at = m_sites.positionOf(site);
                if (mayJumpAtSeam(probe, m_grid.position(site), m_sizes, load(m_values, at))) {
                    suspects.push_back(at);
                }
            });
        }
        std::ranges::sort(suspects);
        suspects.erase(std::unique(suspects.begin(), suspects.end()), suspects.end());
    }

    void resample(std::span<const std::int64_t> positions)
    {
        FormulaProbe probe(m_formula, m_grid, m_time);
        for (const std::int64_t at : positions) {
            Values values = load(m_values, at);
            const Region region = regionOf({m_sites[at]});
            Finding finding = Finding::Continuous;
            if (m_isAveraged) {
                finding = averageAcrossJumps(probe, region, m_sizes, values);
            } else if (averageSides(probe, region.low, m_sizes, values)) {
                finding = Finding::Jump;
            }
            store(m_values, at, values);
            if (finding != Finding::Continuous) {
                (finding == Finding::Jump ? m_hasJumps : m_hasTooManyJumps) = true;
            }
        }
    }

    /// Names the first point at fault.
    void requireAllowed(FormulaProbe& probe) const
    {
        for (std::int64_t at = 0; at < m_sites.size(); ++at) {
            if (isAllowedAsData(load(m_values, at))) {
                continue;
            }
            const Point centre = m_grid.position(m_sites[at]);
            for (const Node& node : m_rule) {
                const Point point = moved(centre, node.offset);
                Values values{};
                probe.evaluate({&point, 1}, {&values, 1});
                probe.requireAllowed(point, values);
            }
            probe.requireAllowed(centre, load(m_values, at));
        }
    }

    const FieldFormula& m_formula;
    const Grid& m_grid;
    Lattice m_lattice;
    double m_time;
    Box m_sites;
    bool m_isAveraged;
    /// The sites' coordinates, by axis.
    std::array<std::vector<double>, maxDimension> m_places;
    std::vector<Node> m_rule;
    LatticeValues m_values;
    Values m_sizes{};
    std::atomic<bool> m_hasJumps = false;
    std::atomic<bool> m_hasTooManyJumps = false;
};

} // namespace

Samples sampleLattice(const FieldFormula& formula, const Grid& grid, Lattice lattice, double time,
                      const Job& job)
{
    return LatticeSampler(formula, grid, lattice, time).run(job);
}

LatticeValues samplePoints(const FieldFormula& formula, const Grid& grid,
                           std::span<const Point> points, double time)
{
    LatticeValues result = roomFor(formula, points.size());
    FormulaProbe probe(formula, grid, time);
    std::array<Values, 128> values{};
    for (std::size_t first = 0; first < points.size(); first += values.size()) {
        const std::span batch =
            points.subspan(first, std::min(values.size(), points.size() - first));
        probe.evaluate(batch, values);
        for (std::size_t n = 0; n < batch.size(); ++n) {
            if (!isAllowedAsData(values[n])) {
                averageSides(probe, batch[n], {}, values[n]);
                probe.requireAllowed(batch[n], values[n]);
            }
            store(result, first + n, values[n]);
        }
    }
    return result;
}

} // namespace fluxscope
