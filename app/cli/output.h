#pragma once

#include "engine/cases/case.h"
#include "engine/fourier/modified/meaning.h"
#include "engine/fourier/stability.h"
#include "engine/runs/convergence.h"

#include <span>

namespace fluxscope::cli {

struct Analysis {
    CflLimit limit;
    /// Known only for a scheme with a symbol.
    std::optional<Stationarity> stationarity;
    std::optional<SchemeFacts> facts;
    /// At the wave vector asked for, or empty.
    std::vector<double> moduli;
    /// By branch. Empty if the scheme has none.
    std::vector<ModifiedEquation> modifiedEquations;
    /// The stored state about which a nonlinear equation was linearised.
    std::optional<Values> background;
};

/// The results as one JSON object. A number that is not finite is null.
namespace json {
void print(const Case& setup, const RunResult& result);
void print(const Case& setup, const Analysis& analysis);
void print(const Case& setup, std::span<const ConvergenceRow> rows);
} // namespace json

/// The results as tables to read.
namespace table {
void print(const Case& setup, const RunResult& result);
void print(const Case& setup, const Analysis& analysis);
void print(const Case& setup, std::span<const ConvergenceRow> rows);
} // namespace table

} // namespace fluxscope::cli
