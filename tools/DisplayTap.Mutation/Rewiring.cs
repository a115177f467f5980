using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DisplayTap.Mutation;

/// <summary>
/// Stryker compiles all mutants into one assembly, each behind a call of MutantControl.IsActive. This points those calls at
/// <see cref="Switchboard"/>, and lets the devices' static initialisers run again, so that one process can test every mutant.
/// </summary>
internal static class Rewiring
{
    public const string Initializer = "Reinitialize";

    public static void Run(string mutated, HashSet<int> wanted, string output)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(mutated, new() { AssemblyResolver = resolver });
        var isActive = module.ImportReference(typeof(Switchboard).GetMethod(nameof(Switchboard.IsActive)));
        var isNear = module.ImportReference(typeof(Switchboard).GetMethod(nameof(Switchboard.IsNear)));
        var initialized = module.ImportReference(typeof(Switchboard).GetMethod(nameof(Switchboard.Initialized)));
        foreach (var type in module.GetTypes())
        {
            foreach (var method in type.Methods.Where(method => method.HasBody).ToList())
            {
                var ids = Redirect(method, wanted, isActive);
                if (ids.Count > 0 && WorksOnDots(method))
                    AddBypass(method, ids, isNear);
            }
            if (IsDeviceCode(type) && type.Methods.FirstOrDefault(method => method.IsConstructor && method.IsStatic) is { } constructor)
                MakeRepeatable(constructor, initialized);
        }

        // Stryker compiles for debugging whatever the configuration, and that would keep the JIT from optimising.
        var attributes = module.Assembly.CustomAttributes;
        attributes.Remove(attributes.FirstOrDefault(attribute => attribute.AttributeType.Name == "DebuggableAttribute"));
        module.Write(output);
    }

    private static bool IsDeviceCode(TypeDefinition type) => type.FullName.StartsWith("DisplayTap.Devices.", StringComparison.Ordinal)
        && !type.Name.StartsWith('<') && !type.HasGenericParameters;

    /// <summary>Gives the mutants that the method still holds.</summary>
    private static List<int> Redirect(MethodDefinition method, HashSet<int> wanted, MethodReference isActive)
    {
        List<int> ids = [];
        foreach (var call in method.Body.Instructions)
        {
            if (call.Operand is not MethodReference { Name: "IsActive", DeclaringType.Name: "MutantControl" })
                continue;
            if (wanted.Contains(ConstantOf(call.Previous)))
            {
                call.Operand = isActive;
                ids.Add(ConstantOf(call.Previous));
            }
            else
            {
                TurnOff(call);
            }
        }
        return ids;
    }

    // The JIT then drops the mutant's code.
    private static void TurnOff(Instruction call)
    {
        (call.Previous.OpCode, call.Previous.Operand) = (OpCodes.Ldc_I4_0, null);
        (call.OpCode, call.Operand) = (OpCodes.Nop, null);
    }

    private static bool WorksOnDots(MethodDefinition method) => (IsArithmetic(method) || Draws(method))
        && !method.Body.HasExceptionHandlers && !method.Body.Instructions.Any(instruction => instruction.Operand is Instruction[]);

    private static bool IsArithmetic(MethodDefinition method) =>
        method is { IsStatic: true, ReturnType.IsPrimitive: true, Parameters: [{ ParameterType.IsPrimitive: true }] };

    private static bool Draws(MethodDefinition method) =>
        method is { IsConstructor: false, IsVirtual: false, ContainsGenericParameter: false, DeclaringType.HasGenericParameters: false }
        && method.Parameters.Any(parameter => parameter.ParameterType.Name == nameof(Raster.Pixmap));

    /// <summary>
    /// Colour conversions and drawing loops run for each dot, and asking after each of their mutants would take most of a run. So
    /// such a method becomes a choice between itself and a copy with no mutants, which is taken while none of its own is on.
    /// </summary>
    private static void AddBypass(MethodDefinition method, List<int> ids, MethodReference isNear)
    {
        var (mutated, plain) = (CopyOf(method, "Mutated"), CopyOf(method, "Plain"));
        foreach (var call in plain.Body.Instructions.Where(call => call.Operand is MethodReference { Name: nameof(Switchboard.IsActive) }))
            TurnOff(call);
        method.Body = new(method);
        method.AggressiveInlining = plain.AggressiveInlining = IsArithmetic(method);
        var code = method.Body.GetILProcessor();
        var slow = code.Create(OpCodes.Nop);
        code.Emit(OpCodes.Ldc_I4, ids.Min());
        code.Emit(OpCodes.Ldc_I4, ids.Max());
        code.Emit(OpCodes.Call, isNear);
        code.Emit(OpCodes.Brtrue, slow);
        foreach (var (start, target) in new[] { (code.Create(OpCodes.Nop), plain), (slow, mutated) })
        {
            code.Append(start);
            if (method.HasThis)
                code.Emit(OpCodes.Ldarg_0);
            foreach (var parameter in method.Parameters)
                code.Emit(OpCodes.Ldarg, parameter);
            code.Emit(OpCodes.Call, target);
            code.Emit(OpCodes.Ret);
        }
    }

    private static MethodDefinition CopyOf(MethodDefinition method, string suffix)
    {
        var copy = new MethodDefinition(method.Name + suffix, method.Attributes, method.ReturnType);
        foreach (var parameter in method.Parameters)
            copy.Parameters.Add(new(parameter.ParameterType));
        copy.Body.InitLocals = true;
        foreach (var variable in method.Body.Variables)
            copy.Body.Variables.Add(new(variable.VariableType));
        var copies = method.Body.Instructions.ToDictionary(instruction => instruction, _ => Instruction.Create(OpCodes.Nop));
        foreach (var old in method.Body.Instructions)
        {
            (copies[old].OpCode, copies[old].Operand) = (old.OpCode, old.Operand is Instruction target ? copies[target] : old.Operand);
            copy.Body.Instructions.Add(copies[old]);
        }
        method.DeclaringType.Methods.Add(copy);
        return copy;
    }

    private static int ConstantOf(Instruction load) => load.Operand switch
    {
        int value => value,
        sbyte value => value,
        _ when load.OpCode.Code is >= Code.Ldc_I4_0 and <= Code.Ldc_I4_8 => load.OpCode.Code - Code.Ldc_I4_0,
        _ => throw new InputException($"Stryker has changed how it switches mutants: {load}"),
    };

    /// <summary>Turns a static constructor into a plain method, which a new constructor calls and then reports.</summary>
    private static void MakeRepeatable(MethodDefinition old, MethodReference initialized)
    {
        var type = old.DeclaringType;
        var constructor = new MethodDefinition(old.Name, old.Attributes, old.ReturnType);
        (old.Name, old.Attributes) = (Initializer, MethodAttributes.Public | MethodAttributes.Static);
        var code = constructor.Body.GetILProcessor();
        code.Emit(OpCodes.Call, old);
        code.Emit(OpCodes.Ldtoken, type);
        code.Emit(OpCodes.Call, initialized);
        code.Emit(OpCodes.Ret);
        type.Methods.Add(constructor);
        foreach (var field in type.Fields.Where(field => field.IsStatic))
            field.IsInitOnly = false;
    }
}
