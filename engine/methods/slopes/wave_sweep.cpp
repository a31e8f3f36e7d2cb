#include "engine/methods/slopes/wave_sweep.h"

#include "engine/methods/boundaries.h"
#include "engine/methods/lines/wave_parts.h"
#include "engine/methods/slopes/slope_runs.h"
#include "engine/support/parallel.h"
#include "engine/support/platform.h"

namespace fluxscope {
namespace {

/// One thread's part in a sweep. A *layer* is some neighbouring cells along x, at one place along
/// the axis; its pointer is to the first variable.
class WaveSweep {
public:
    /// So many of a layer's cells, with the strengths and fluxes of five, fit the first cache.
    static constexpr int widestLayer = 256;

    WaveSweep(const Discretisation& d, const Limiter& limiter, int axis, double dt)
        : m_limiter(limiter), m_waves(movingWaves(d.equation, axis)), m_length(d.grid.cells[axis]),
          m_boundary(d.grid.boundary[axis]), m_variables(d.equation.variableCount()),
          m_normalVelocity(d.equation.velocity(axis)), m_variableStride(d.grid.centres().size()),
          m_pitch(roundUpToLine(axis == 0 ? m_length + 4 : widestLayer) + lineDoubles),
          m_rows(axis == 0 ? 2 : rowsAcross), m_buffer((m_rows * m_waves.size() + 2) * m_pitch)
    {
        for (const Wave& wave : m_waves) {
            m_courants.push_back(wave.speed * dt / d.grid.width(axis));
        }
    }

    void alongLine(double* line)
    {
        for (std::size_t n = 0; n < m_waves.size(); ++n) {
            double* w = row(n, 0);
            findStrengths(n, line, 1, 0, w, m_length);
            for (const int ghost : {-2, -1, m_length, m_length + 1}) {
                findStrengths(n, line, 1, ghost, w + ghost, 1);
            }
            findFluxes(n, {w - 2, w - 1, w, w + 1}, row(n, 1), m_length + 1);
        }
        for (std::size_t n = 0; n < m_waves.size(); ++n) {
            update(n, row(n, 1), row(n, 1) + 1, line, m_length);
        }
    }

    /// Face by face. The layer below a face changes once no strength is left to be found from it.
    void acrossLayers(double* first, std::ptrdiff_t stride, int count)
    {
        const auto strengths = [&](std::size_t n, int cell) {
            return row(n, cell < m_length ? cell & 3 : 4 + cell - m_length);
        };
        const auto fluxes = [&](std::size_t n, int face) { return row(n, 6 + (face & 1)); };
        for (std::size_t n = 0; n < m_waves.size(); ++n) {
            for (const int cell : {-2, -1, 0, m_length, m_length + 1}) {
                findStrengths(n, first, stride, cell, strengths(n, cell), count);
            }
        }
        for (int face = 0; face <= m_length; ++face) {
            for (std::size_t n = 0; n < m_waves.size(); ++n) {
                if (face + 1 < m_length) {
                    findStrengths(n, first, stride, face + 1, strengths(n, face + 1), count);
                }
                findFluxes(n,
                           {strengths(n, face - 2), strengths(n, face - 1), strengths(n, face),
                            strengths(n, face + 1)},
                           fluxes(n, face), count);
                if (face > 0) {
                    update(n, fluxes(n, face - 1), fluxes(n, face), first + (face - 1) * stride,
                           count);
                }
            }
        }
    }

private:
    /// The strengths of four layers and of the two upper ghosts, and the fluxes of two faces.
    static constexpr int rowsAcross = 8;

    double* row(std::size_t wave, int number)
    {
        return &m_buffer[(wave * m_rows + number) * m_pitch + lineDoubles];
    }

    /// The cell that a ghost is made from, and its factor for the normal velocity.
    [[nodiscard]] std::pair<int, double> origin(int cell) const
    {
        if (cell >= 0 && cell < m_length) {
            return {cell, 1};
        }
        if (m_boundary == Boundary::Periodic) {
            return {(cell + 2 * m_length) % m_length, 1};
        }
        const int outwards = cell < 0 ? -cell : cell + 1 - m_length;
        const auto [depth, sign] = ghostSource(m_boundary, 2 * outwards - 1, true, false);
        // On an axis of one cell, the mirror image is itself one.
        const auto [inside, more] =
            origin(cell < 0 ? owningCell(depth) : m_length - 1 - owningCell(depth));
        return {inside, sign * more};
    }

    void findStrengths(std::size_t n, const double* first, std::ptrdiff_t stride, int cell,
                       double* w, int count) const
    {
        const auto [inside, sign] = origin(cell);
        auto* project = m_runs.project;
        for (int variable = 0; variable < m_variables; ++variable) {
            if (const double left = m_waves[n].left[variable]; left != 0) {
                project(variable == m_normalVelocity ? sign * left : left,
                        first + inside * stride + variable * m_variableStride, w, count);
                project = m_runs.projectMore;
            }
        }
    }

    /// From the strengths in the two cells below the faces, and the two above.
    void findFluxes(std::size_t n, const std::array<const double*, 4>& w, double* flux, int count)
    {
        const bool up = m_courants[n] > 0;
        m_runs.fluxes(m_limiter, m_courants[n], w[up ? 0 : 3], w[up ? 1 : 2], w[up ? 2 : 1], flux,
                      row(m_waves.size(), 0), count);
    }

    void update(std::size_t n, const double* lower, const double* upper, double* layer,
                int count) const
    {
        for (int variable = 0; variable < m_variables; ++variable) {
            if (const double right = m_waves[n].right[variable]; right != 0) {
                m_runs.update(right, lower, upper, layer + variable * m_variableStride, count);
            }
        }
    }

    SlopeRuns m_runs = slopeRuns();
    const Limiter& m_limiter;
    std::vector<Wave> m_waves;
    std::vector<double> m_courants;
    int m_length;
    Boundary m_boundary;
    int m_variables;
    std::optional<int> m_normalVelocity;
    std::ptrdiff_t m_variableStride;
    /// Each wave has some rows of the buffer, and two more follow for the limiter.
    std::ptrdiff_t m_pitch;
    int m_rows;
    AlignedVector m_buffer;
};

} // namespace

void sweepWaves(const Discretisation& d, const Limiter& limiter, int axis, double dt, Cells& cells)
{
    std::int64_t stride = 1;
    for (int before = 0; before < axis; ++before) {
        stride *= d.grid.cells[before];
    }
    // The cells before the axis are cut into layers, and those after it are independent too.
    const std::int64_t slab = stride * d.grid.cells[axis];
    const std::int64_t layers = (stride + WaveSweep::widestLayer - 1) / WaveSweep::widestLayer;
    const std::int64_t width = roundUpToLine(static_cast<int>((stride + layers - 1) / layers));
    constexpr std::int64_t cellsWorthATask = 30'000;
    parallelRanges(d.grid.centres().size() / slab * layers, cellsWorthATask * layers / slab,
                   [&](std::int64_t begin, std::int64_t end) {
                       const FlushDenormals flush;
                       WaveSweep sweep(d, limiter, axis, dt);
                       for (std::int64_t n = begin; n < end; ++n) {
                           const std::int64_t from = n % layers * width;
                           double* first = &cells[n / layers * slab] + from;
                           if (axis == 0) {
                               sweep.alongLine(first);
                           } else if (from < stride) {
                               sweep.acrossLayers(first, stride,
                                                  static_cast<int>(std::min(width, stride - from)));
                           }
                       }
                   });
}

} // namespace fluxscope
