#pragma once

#include "engine/io/csv.h"
#include "engine/io/vtk_files.h"
#include "engine/runs/observer.h"

namespace fluxscope {

/// A run's record: case.toml, history.csv, and fields.pvd with a .vti file for each output time.
class OutputFolder {
public:
    static constexpr double mostOutputs = 100'000;

    /// Makes the folder and writes the case. `every` is the time between outputs, if there are any
    /// between the start and the end. Throws InputError, or FileError if the outputs won't fit.
    OutputFolder(std::filesystem::path folder, const Case& setup, std::optional<double> every);

    [[nodiscard]] std::optional<double> every() const { return m_every; }

    void add(const State& state, const Measurement& measurement);
    /// Writes the history and the list of fields.
    void finish() const;

private:
    std::filesystem::path m_folder;
    Equation m_equation;
    std::optional<double> m_every;
    std::vector<TimedFile> m_files;
    std::vector<Column> m_history;
};

} // namespace fluxscope
