#pragma once

#include <cstdint>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <vector>

namespace headway {

struct Plan;

using Json = nlohmann::ordered_json;
using Plans = std::vector<std::shared_ptr<const Plan>>;

/// What some units of work came to, in bounded memory. Yields add up exactly: neither the order of the
/// units nor where they were cut into blocks changes a bit.
class Yield {
public:
    Yield() = default;
    virtual ~Yield() = default;

    /// `other` is of the same task, and of other units.
    virtual void merge(const Yield& other) = 0;
    /// Without loss, also as text: it holds no infinity.
    [[nodiscard]] virtual Json save() const = 0;
    /// Throws a `std::exception` for what `save` cannot have written.
    virtual void load(const Json& saved) = 0;

protected:
    Yield(const Yield&) = default;
    Yield& operator=(const Yield&) = default;
    Yield(Yield&&) = default;
    Yield& operator=(Yield&&) = default;
};

/// Numbered units of one kind of work, such as the runs of a scenario under one seed. What a unit yields
/// depends on the task and its number alone.
class Task {
public:
    Task() = default;
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;
    Task(Task&&) = delete;
    Task& operator=(Task&&) = delete;
    virtual ~Task() = default;

    /// With the sources of the plans, this is all that makes the task: see `make_task`. It has a "kind".
    [[nodiscard]] virtual Json describe() const = 0;
    [[nodiscard]] virtual Plans plans() const = 0;

    /// The yield of no units.
    [[nodiscard]] virtual std::unique_ptr<Yield> nothing() const = 0;
    /// Adds the units from `first` on to a yield that holds only lower ones. Several threads call it at
    /// once. A mission that fails is part of the yield, and no exception.
    virtual void work(std::uint64_t first, std::uint64_t count, Yield& into) const = 0;
};

/// The task that gave this description, in whatever process.
std::unique_ptr<Task> make_task(const Json& description, const Plans& plans);

}  // namespace headway
