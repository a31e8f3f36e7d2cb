#pragma once

#include "engine/methods/scheme.h"
#include "engine/model/grid.h"

#include <variant>

namespace fluxscope {

/// What one click of the brush adds to the solution of every panel.
struct Dab {
    enum class Shape {
        /// A Gaussian in the pressure, or in q.
        Pulse,
        /// A flow without divergence round the axis `normal`.
        Vortex,
    };

    Shape shape = Shape::Pulse;
    Point centre{};
    double radius = 0.1;
    /// The peak of the pressure or the speed. A positive vortex turns anticlockwise in its plane.
    double strength = 1;
    int normal = 2;

    bool operator==(const Dab&) const = default;
};

/// The panel goes on from its present state with this scheme.
struct SchemeChange {
    int panel = 0;
    Scheme scheme;

    bool operator==(const SchemeChange&) const = default;
};

/// Something that is done to a run on its way. The state at that very time is the one after it.
struct Event {
    static constexpr std::size_t mostPerCase = 4000;

    double time = 0;
    std::variant<SchemeChange, Dab> change;

    /// One of these two is null.
    [[nodiscard]] const SchemeChange* scheme() const { return std::get_if<SchemeChange>(&change); }
    [[nodiscard]] const Dab* dab() const { return std::get_if<Dab>(&change); }
    [[nodiscard]] bool changesSchemeOf(int panel) const
    {
        return scheme() != nullptr && scheme()->panel == panel;
    }

    bool operator==(const Event&) const = default;
};

} // namespace fluxscope
