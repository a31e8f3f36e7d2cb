#pragma once

#include "engine/measure/error_norms.h"
#include "engine/model/equation.h"
#include "engine/model/grid.h"
#include "engine/support/names.h"

#include <optional>

namespace fluxscope {

enum class Field { P, Q, U, V, W, Speed };

inline constexpr Names<Field, 6> fieldNames{{
    {Field::P, "p", "Pressure p"},
    {Field::Q, "q", "Quantity q"},
    {Field::U, "u", "Velocity u"},
    {Field::V, "v", "Velocity v"},
    {Field::W, "w", "Velocity w"},
    {Field::Speed, "speed", "Speed |v|"},
}};

bool hasField(const Equation& equation, Field field);
/// The variable that a field shows; none for the speed.
std::optional<int> variableOf(const Equation& equation, Field field);
Field fieldOf(const Equation& equation, int variable);
double fieldValue(const Equation& equation, Field field, const Values& values);

enum class Colours { Automatic, Viridis, Magma, Diverging, Grey };

inline constexpr Names<Colours, 5> colourNames{{
    {Colours::Automatic, "auto", "Automatic"},
    {Colours::Viridis, "viridis", "Viridis"},
    {Colours::Magma, "magma", "Magma"},
    {Colours::Diverging, "diverging", "Diverging"},
    {Colours::Grey, "grey", "Grey"},
}};

enum class PlotKind { Error, Energy, Divergences, Vorticity, Sums, Convergence };

inline constexpr Names<PlotKind, 6> plotNames{{
    {PlotKind::Error, "error", "Error"},
    {PlotKind::Energy, "energy", "Energy"},
    {PlotKind::Divergences, "divergences", "Divergences"},
    {PlotKind::Vorticity, "vorticity", "Vorticity"},
    {PlotKind::Sums, "sums", "Sums"},
    {PlotKind::Convergence, "convergence", "Convergence"},
}};

enum class DivergenceKind { Discrete, Reconstruction, Projected };

inline constexpr Names<DivergenceKind, 3> divergenceNames{{
    {DivergenceKind::Discrete, "discrete", "Discrete 1–8"},
    {DivergenceKind::Reconstruction, "reconstruction", "Reconstruction"},
    {DivergenceKind::Projected, "projected", "Projected"},
}};

enum class AnalysisKind { Damping, Phase, Map, Spectrum, Matrix };

inline constexpr Names<AnalysisKind, 5> analysisNames{{
    {AnalysisKind::Damping, "damping", "Damping"},
    {AnalysisKind::Phase, "phase", "Phase"},
    {AnalysisKind::Map, "map", "Map"},
    {AnalysisKind::Spectrum, "spectrum", "Spectrum"},
    {AnalysisKind::Matrix, "matrix", "Matrix"},
}};

enum class MapKind { Largest, Wave, Vortical };

inline constexpr Names<MapKind, 3> mapNames{{
    {MapKind::Largest, "largest", "Largest |λ|"},
    {MapKind::Wave, "wave", "Damping of waves"},
    {MapKind::Vortical, "vortical", "Damping of vortices"},
}};

struct Interval {
    double low = 0;
    double high = 0;

    bool operator==(const Interval&) const = default;
};

/// What the window shows of a case: its [view] table.
struct View {
    static constexpr int fewestArrows = 4;
    static constexpr int mostArrows = 48;

    Field field = Field::P;
    Colours colours = Colours::Automatic;
    /// Without one, the range is fitted to the initial data.
    std::optional<Interval> range;
    /// If false, the range is fitted to every picture anew.
    bool keepRange = true;

    bool arrows = true;
    /// Along the longer side.
    int arrowCount = 16;

    /// In 3-D, the axis across the slice, and where on it the slice lies (by default the middle).
    int sliceAxis = 2;
    std::optional<double> slicePosition;

    PlotKind plot = PlotKind::Error;
    int errorVariable = 0;
    Norm errorNorm = Norm::L1;
    DivergenceKind divergence = DivergenceKind::Discrete;
    /// Left open, each plot has the axes that suit it.
    std::optional<bool> logTime;
    std::optional<bool> logValues;

    /// Simulated time per second. Infinity is flat out.
    double pace = 0.1;

    AnalysisKind analysis = AnalysisKind::Damping;
    /// The waves' direction, in degrees from the x axis, and up from the xy plane.
    double direction = 45;
    double elevation = 0;
    /// |k h| for the views of a single wave.
    double waveNumber = 1;
    /// Damping as a rate per unit time, rather than as a modulus per step.
    bool decayRate = false;
    /// All panels' curves in one plot.
    bool overlay = false;
    MapKind map = MapKind::Wave;
    /// k h along z.
    double mapHeight = 0;

    [[nodiscard]] double slicePositionIn(const Grid& grid) const
    {
        return slicePosition.value_or((grid.lower[sliceAxis] + grid.upper[sliceAxis]) / 2);
    }

    bool operator==(const View&) const = default;
};

} // namespace fluxscope
