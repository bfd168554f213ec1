namespace ApproxCounting.Core;

/// <summary>The input is wrong or past a limit. The message names the cause and is fit to show to a user.</summary>
/// <param name="message">What is wrong, where, and what to do about it.</param>
public class InputException(string message) : Exception(message);

/// <summary>A coin could not be tossed. The message is fit to show to a user.</summary>
/// <param name="message">What failed.</param>
public sealed class BackendException(string message) : Exception(message);

/// <summary>Thrown by a coin that may spend no more. The run ends with the bounds reached.</summary>
/// <param name="message">Which budget ran out.</param>
public sealed class BudgetException(string message) : Exception(message);
