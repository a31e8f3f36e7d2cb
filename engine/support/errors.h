#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace fluxscope {

/// The user asked for something wrong or impossible. The message says what is allowed.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& message) : std::runtime_error(message) {}

    /// `key` is the case-file key at fault, such as "scheme.cfl".
    InputError(std::string key, const std::string& problem)
        : std::runtime_error(key + ": " + problem), m_key(std::move(key))
    {
    }

    [[nodiscard]] const std::string& key() const { return m_key; }

private:
    std::string m_key;
};

/// A file could not be read or written. The message names it.
class FileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Unwinds a job whose result is no longer wanted.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

} // namespace fluxscope
