#pragma once

#include "tests/support/fixtures.h"

namespace fluxscope::test {

/// A case made of overrides alone.
inline Case problemOf(const QString& overrides)
{
    std::vector<std::string> settings;
    for (const QString& word : overrides.split(' ', Qt::SkipEmptyParts)) {
        settings.push_back(word.toStdString());
    }
    return parseCase("", "test", {settings}).setup;
}

struct Ending {
    RunResult result;
    State state;

    [[nodiscard]] double error(int variable = 0) const { return errorsOf(result, variable).l1; }
    [[nodiscard]] const Variation& extremes() const { return result.last.diagnostics.variation; }
};

inline Ending endingOf(const Case& setup)
{
    BatchRun run(setup, setup.panel(0));
    RunResult result = run.run();
    return {std::move(result), run.state()};
}

inline Ending endingOf(const QString& overrides)
{
    return endingOf(problemOf(overrides));
}

/// Overrides for a Riemann problem on 100 cells. A state is "rho,u,p", or Burgers' q.
inline QString tubeOf(const QString& left, const QString& right, double place, double end)
{
    const QStringList lower = left.split(',');
    const QStringList upper = right.split(',');
    const QStringList names = lower.size() == 1 ? QStringList{"q"} : QStringList{"rho", "u", "p"};
    QString text = QString("equation.kind=%1 grid.cells=[100] grid.boundary=zero-gradient "
                           "reference.kind=riemann time.end=%2 ")
                       .arg(lower.size() == 1 ? "burgers" : "euler")
                       .arg(end);
    for (int i = 0; i < names.size(); ++i) {
        text += QString("initial.%1=x<%2?%3:%4 ").arg(names[i]).arg(place).arg(lower[i], upper[i]);
    }
    return text;
}

inline QString sodTube()
{
    return tubeOf("1,0,1", "0.125,0,0.1", 0.5, 0.2);
}

inline Case greshoAt(double mach, const QString& overrides = {})
{
    Case setup = caseOf("gresho", overrides);
    setup.initial.formulas.let.front() = "mach = " + std::to_string(mach);
    return setup;
}

/// Every kind of scheme that serves both equations in any dimension.
inline QStringList gasSchemes()
{
    return {"scheme.split=upwind",
            "scheme.split=0.4 scheme.integrator=rk2",
            "scheme.method=finite-volume scheme.integrator=euler",
            "scheme.method=finite-volume scheme.split=rusanov",
            "scheme.method=lax-friedrichs",
            "scheme.method=lax-wendroff",
            "scheme.method=high-resolution",
            "scheme.method=weno5"};
}

} // namespace fluxscope::test
