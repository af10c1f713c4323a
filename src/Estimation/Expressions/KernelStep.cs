namespace Marked.Compat.Estimation.Expressions;

/// <summary>One operation of a kernel or fused tape, and the slots of its operands. A product may have a third operand added to it.</summary>
internal readonly record struct KernelStep(Operation Operation, int Left, int Right, int Addend = KernelStep.None)
{
    public const int None = -1;

    public bool HasAddend => Addend != None;
}
