#pragma once

// N cells along an axis give 2N+1 sites, half a cell apart. A site whose indices are all odd
// holds its cell's average; every other site holds a point value. One cell in 2-D:
//
//      2   N ---- EH ---- N
//          |              |
//      1   EV     A       EV        The cell owns the sites 1 and 2 of each axis.
//          |              |
//      0   N ---- EH ---- N
//          0      1       2
//
// Axes beyond the dimension have one cell and the single site 0.

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace fluxscope {

inline constexpr int maxDimension = 3;
inline constexpr std::array<std::string_view, maxDimension> axisNames{"x", "y", "z"};

using Index = std::array<int, maxDimension>;
using Point = std::array<double, maxDimension>;

constexpr Index shifted(Index site, int axis, int by)
{
    site[axis] += by;
    return site;
}

constexpr Index operator+(const Index& a, const Index& b)
{
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

/// The axes of space that run to the right and upwards in the plane across `normal`.
constexpr std::array<int, 2> planeAxes(int normal)
{
    return {normal == 0 ? 1 : 0, normal == 2 ? 1 : 2};
}

constexpr bool isMidCell(int siteIndex)
{
    return (siteIndex & 1) != 0;
}

/// The cell that owns a site. Site 0 belongs to cell -1.
constexpr int owningCell(int siteIndex)
{
    return (siteIndex - 1) >> 1;
}

/// One of the 2^d interleaved lattices. Bit a is set if its sites lie mid-cell along axis a.
struct Lattice {
    int midCellBits = 0;

    static constexpr Lattice nodes() { return {0}; }
    static constexpr Lattice averages(int dimension) { return {(1 << dimension) - 1}; }
    static constexpr Lattice of(const Index& site)
    {
        return {(site[0] & 1) | (site[1] & 1) << 1 | (site[2] & 1) << 2};
    }

    [[nodiscard]] constexpr bool isMidCell(int axis) const
    {
        return (midCellBits >> axis & 1) != 0;
    }

    /// Its site among those that cell 0 owns.
    [[nodiscard]] Index homeSite(int dimension) const;

    /// "A", "EH", "Fx", ...
    [[nodiscard]] std::string_view name(int dimension) const;

    bool operator==(const Lattice&) const = default;
};

/// In the order of the paper's matrices: A, N; A, EH, EV, N; A, Ex, Ey, Ez, Fx, Fy, Fz, N.
std::vector<Lattice> allLattices(int dimension);

/// The indices first + step * n with 0 <= n < count along each axis, x running fastest.
struct Box {
    Index first{};
    Index count{1, 1, 1};
    int step = 1;

    /// All indices from `lowest` to `highest` along each of the first `dimension` axes.
    static Box cube(int dimension, int lowest, int highest);

    [[nodiscard]] std::int64_t rowCount() const { return std::int64_t{count[1]} * count[2]; }
    [[nodiscard]] std::int64_t size() const { return count[0] * rowCount(); }

    [[nodiscard]] Index rowStart(std::int64_t row) const
    {
        return {first[0], first[1] + step * static_cast<int>(row % count[1]),
                first[2] + step * static_cast<int>(row / count[1])};
    }

    [[nodiscard]] Index operator[](std::int64_t position) const
    {
        return shifted(rowStart(position / count[0]), 0,
                       step * static_cast<int>(position % count[0]));
    }

    /// Whether the index lies between the first and the last.
    [[nodiscard]] bool holds(const Index& index) const
    {
        const auto along = [&](int a) {
            return index[a] >= first[a] && index[a] <= first[a] + step * (count[a] - 1);
        };
        return along(0) && along(1) && along(2);
    }

    /// The inverse of [].
    [[nodiscard]] std::int64_t positionOf(const Index& index) const
    {
        const auto along = [&](int axis) { return (index[axis] - first[axis]) / step; };
        return (std::int64_t{along(2)} * count[1] + along(1)) * count[0] + along(0);
    }

    template <typename Visitor>
    void forEach(Visitor&& visit) const
    {
        for (int k = 0; k < count[2]; ++k) {
            for (int j = 0; j < count[1]; ++j) {
                for (int i = 0; i < count[0]; ++i) {
                    visit(Index{first[0] + step * i, first[1] + step * j, first[2] + step * k});
                }
            }
        }
    }
};

/// Simpson's weight (1, 4, 1)/6 at `offset` sites from the middle.
constexpr double simpsonWeight(int offset)
{
    return offset == 0 ? 4.0 / 6 : 1.0 / 6;
}

/// The product of Simpson's weights over the first `dimension` axes, but for `skippedAxis`.
constexpr double simpsonWeight(const Index& offset, int dimension, int skippedAxis = -1)
{
    double weight = 1;
    for (int axis = 0; axis < dimension; ++axis) {
        weight *= axis == skippedAxis ? 1 : simpsonWeight(offset[axis]);
    }
    return weight;
}

/// The weights of a cell's three sites in its parabola, `xi` cell widths from the first site.
constexpr std::array<double, 3> parabolaWeights(double xi)
{
    return {(1 - xi) * (1 - 2 * xi), 4 * xi * (1 - xi), xi * (2 * xi - 1)};
}

/// The same in the parabola's derivative with respect to `xi`.
constexpr std::array<double, 3> parabolaSlopes(double xi)
{
    return {4 * xi - 3, 4 - 8 * xi, 4 * xi - 1};
}

} // namespace fluxscope
