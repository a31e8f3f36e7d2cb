#include "engine/methods/stencil_kernel.h"

#include "engine/support/parallel.h"
#include "engine/support/platform.h"

#include <algorithm>

// Highway compiles the rest of this file once per instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/methods/stencil_kernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fluxscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Terms = std::span<const RunStencil::Term>;

/// Sums `Count` vectors at once, so that each weight is loaded once and the chains of
/// multiply-adds overlap.
template <int Count, typename Tag>
HWY_INLINE void sumVectors(Tag tag, Terms terms, const double* source, double factor,
                           const double* base, double* result)
{
    const std::size_t lanes = hn::Lanes(tag);
    std::array<hn::Vec<Tag>, Count> sums;
    sums.fill(hn::Zero(tag));
    for (const auto& [offset, weight] : terms) {
        const auto weights = hn::Set(tag, weight);
        HWY_UNROLL(8)
        for (int n = 0; n < Count; ++n) {
            sums[n] = hn::MulAdd(weights, hn::LoadU(tag, source + offset + n * lanes), sums[n]);
        }
    }
    HWY_UNROLL(8)
    for (int n = 0; n < Count; ++n) {
        const auto start = hn::LoadU(tag, base + n * lanes);
        hn::StoreU(hn::MulAdd(hn::Set(tag, factor), sums[n], start), tag, result + n * lanes);
    }
}

void sumRun(Terms terms, const double* source, int count, double factor, const double* base,
            double* result)
{
    const hn::CappedTag<double, lineDoubles> tag;
    const int lanes = static_cast<int>(hn::Lanes(tag));
    int i = 0;
    for (; i + 4 * lanes <= count; i += 4 * lanes) {
        sumVectors<4>(tag, terms, source + i, factor, base + i, result + i);
    }
    if (i + 2 * lanes <= count) {
        sumVectors<2>(tag, terms, source + i, factor, base + i, result + i);
        i += 2 * lanes;
    }
    for (; i + lanes <= count; i += lanes) {
        sumVectors<1>(tag, terms, source + i, factor, base + i, result + i);
    }
    if (i < count) {
        // States are padded, so whole vectors may be read; only the wanted lanes are written.
        const int wanted = count - i;
        std::array<double, lineDoubles> part{};
        std::copy_n(base + i, wanted, part.data());
        sumVectors<1>(tag, terms, source + i, factor, part.data(), part.data());
        std::copy_n(part.data(), wanted, result + i);
    }
}

} // namespace
} // namespace fluxscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fluxscope {

HWY_EXPORT(sumRun);

RunStencil::RunStencil(const State& shape, std::span<const Tap> taps, const Index& home)
{
    m_terms.reserve(taps.size());
    for (const Tap& tap : taps) {
        m_terms.push_back(
            {shape.address(tap.variable, tap.site) - shape.address(0, home), tap.weight});
    }
}

void RunStencil::apply(const State& source, const Index& start, int count, double factor,
                       const double* base, double* result) const
{
    HWY_DYNAMIC_DISPATCH(sumRun)(m_terms, &source(0, start), count, factor, base, result);
}

void vectorSweep(const StencilStage& stage)
{
    const Grid& grid = stage.source.grid();
    std::vector<RunStencil> runs;
    std::vector<Box> sites;
    std::int64_t tapCount = 1;
    for (const Stencil::Row& row : stage.stencil.rows) {
        runs.emplace_back(stage.source, row.taps, row.lattice.homeSite(grid.dimension));
        sites.push_back(grid.sites(row.lattice));
        tapCount += std::ssize(row.taps);
    }

    // All lattices are done together for each row of cells, while their sources are in cache.
    const Box rows = grid.sites(Lattice::nodes());
    constexpr std::int64_t multiplyAddsWorthATask = 1'000'000;
    const std::int64_t grain = multiplyAddsWorthATask / (tapCount * rows.count[0]);
    parallelRanges(rows.rowCount(), grain, [&](std::int64_t begin, std::int64_t end) {
        const FlushDenormals flush;
        for (std::int64_t row = begin; row < end; ++row) {
            const Index node = rows.rowStart(row);
            for (std::size_t n = 0; n < runs.size(); ++n) {
                const Index& first = sites[n].first;
                const Index start{first[0], node[1] - (first[1] & 1), node[2] - (first[2] & 1)};
                if (start[1] >= 0 && start[2] >= 0) {
                    const int variable = stage.stencil.rows[n].variable;
                    runs[n].apply(stage.source, start, sites[n].count[0], stage.factor,
                                  &stage.base(variable, start), &stage.result(variable, start));
                }
            }
        }
    });
}

} // namespace fluxscope
#endif
