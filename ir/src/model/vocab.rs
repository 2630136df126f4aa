//! The IRIs that xlat gives a meaning to.

macro_rules! vocabulary {
    ($module:ident, $namespace:literal, $($constant:ident $local:literal)* $(; $item:item)?) => {
        #[doc = concat!("Terms of `", $namespace, "`.")]
        pub mod $module {
            /// The namespace.
            pub const NS: &str = $namespace;
            $(#[doc = concat!("`", stringify!($module), ":", $local, "`")]
            pub const $constant: &str = concat!($namespace, $local);)*
            $($item)?
        }
    };
}

vocabulary! { rdf, "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    TYPE "type" FIRST "first" REST "rest" NIL "nil" LIST "List" VALUE "value" REIFIES "reifies"
    LANG_STRING "langString" DIR_LANG_STRING "dirLangString" PLAIN_LITERAL "PlainLiteral" XML_LITERAL "XMLLiteral"
    HTML "HTML" JSON "JSON" LANG_RANGE "langRange" STATEMENT "Statement" SUBJECT "subject" PREDICATE "predicate"
    OBJECT "object" PROPERTY "Property";
    /// The local names that are syntax in RDF/XML, or once were.
    pub const XML_SYNTAX: [&str; 12] = [
        "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "Description", "li", "aboutEach",
        "aboutEachPrefix", "bagID",
    ];
}

vocabulary! { rdfs, "http://www.w3.org/2000/01/rdf-schema#",
    LABEL "label" COMMENT "comment" SUB_CLASS_OF "subClassOf" SUB_PROPERTY_OF "subPropertyOf" DOMAIN "domain"
    RANGE "range" SEE_ALSO "seeAlso" IS_DEFINED_BY "isDefinedBy" DATATYPE "Datatype" LITERAL "Literal"
    CLASS "Class"
}

vocabulary! { xsd, "http://www.w3.org/2001/XMLSchema#",
    STRING "string" BOOLEAN "boolean" INTEGER "integer" DECIMAL "decimal" DOUBLE "double" FLOAT "float"
    NON_NEGATIVE_INTEGER "nonNegativeInteger" LENGTH "length" MIN_LENGTH "minLength" MAX_LENGTH "maxLength"
    PATTERN "pattern" MIN_INCLUSIVE "minInclusive" MAX_INCLUSIVE "maxInclusive" MIN_EXCLUSIVE "minExclusive"
    MAX_EXCLUSIVE "maxExclusive" TOTAL_DIGITS "totalDigits" FRACTION_DIGITS "fractionDigits"
}

vocabulary! { owl, "http://www.w3.org/2002/07/owl#",
    CLASS "Class" RESTRICTION "Restriction" AXIOM "Axiom" ONTOLOGY "Ontology" REAL "real" RATIONAL "rational"
    ANNOTATED_SOURCE "annotatedSource" ANNOTATED_PROPERTY "annotatedProperty" ANNOTATED_TARGET "annotatedTarget"
    INTERSECTION_OF "intersectionOf" UNION_OF "unionOf" COMPLEMENT_OF "complementOf" ONE_OF "oneOf"
    DATATYPE_COMPLEMENT_OF "datatypeComplementOf" ON_DATATYPE "onDatatype" WITH_RESTRICTIONS "withRestrictions"
    ON_PROPERTY "onProperty" ON_CLASS "onClass" ON_DATA_RANGE "onDataRange" INVERSE_OF "inverseOf"
    SOME_VALUES_FROM "someValuesFrom" ALL_VALUES_FROM "allValuesFrom" HAS_VALUE "hasValue" HAS_SELF "hasSelf"
    MIN_CARDINALITY "minCardinality" MAX_CARDINALITY "maxCardinality" CARDINALITY "cardinality"
    MIN_QUALIFIED_CARDINALITY "minQualifiedCardinality" MAX_QUALIFIED_CARDINALITY "maxQualifiedCardinality"
    QUALIFIED_CARDINALITY "qualifiedCardinality" EQUIVALENT_CLASS "equivalentClass" DISJOINT_WITH "disjointWith"
    EQUIVALENT_PROPERTY "equivalentProperty" SAME_AS "sameAs" DIFFERENT_FROM "differentFrom" IMPORTS "imports"
    VERSION_IRI "versionIRI" VERSION_INFO "versionInfo" DEPRECATED "deprecated"
    PROPERTY_CHAIN_AXIOM "propertyChainAxiom" PROPERTY_DISJOINT_WITH "propertyDisjointWith" HAS_KEY "hasKey"
    DISJOINT_UNION_OF "disjointUnionOf" ON_PROPERTIES "onProperties" MEMBERS "members" ANNOTATION "Annotation"
    DISTINCT_MEMBERS "distinctMembers" ALL_DIFFERENT "AllDifferent" ALL_DISJOINT_CLASSES "AllDisjointClasses"
    ALL_DISJOINT_PROPERTIES "AllDisjointProperties" OBJECT_PROPERTY "ObjectProperty" THING "Thing" NOTHING "Nothing"
    DATATYPE_PROPERTY "DatatypeProperty" ANNOTATION_PROPERTY "AnnotationProperty" NAMED_INDIVIDUAL "NamedIndividual"
    FUNCTIONAL_PROPERTY "FunctionalProperty" INVERSE_FUNCTIONAL_PROPERTY "InverseFunctionalProperty"
    REFLEXIVE_PROPERTY "ReflexiveProperty" IRREFLEXIVE_PROPERTY "IrreflexiveProperty"
    SYMMETRIC_PROPERTY "SymmetricProperty" ASYMMETRIC_PROPERTY "AsymmetricProperty"
    TRANSITIVE_PROPERTY "TransitiveProperty" NEGATIVE_PROPERTY_ASSERTION "NegativePropertyAssertion"
    SOURCE_INDIVIDUAL "sourceIndividual" ASSERTION_PROPERTY "assertionProperty" TARGET_VALUE "targetValue"
    TARGET_INDIVIDUAL "targetIndividual" TOP_OBJECT_PROPERTY "topObjectProperty" TOP_DATA_PROPERTY "topDataProperty"
    BOTTOM_OBJECT_PROPERTY "bottomObjectProperty" BOTTOM_DATA_PROPERTY "bottomDataProperty"
    DATA_RANGE "DataRange" ONTOLOGY_PROPERTY "OntologyProperty" DEPRECATED_CLASS "DeprecatedClass"
    DEPRECATED_PROPERTY "DeprecatedProperty"
    PRIOR_VERSION "priorVersion" BACKWARD_COMPATIBLE_WITH "backwardCompatibleWith" INCOMPATIBLE_WITH "incompatibleWith"
}

vocabulary! { rls, "urn:xlat:rls:",
    FACT "Fact" RULE "Rule" SOURCE "Source" ATOM "atom" HEAD "head" BODY "body" NOT "not" PREDICATE "predicate"
    ARITY "arity" FROM "from" UNIVERSAL "universal" EXISTENTIAL "existential" LOAD_CSV "load-csv" LOAD_RDF "load-rdf"
}

vocabulary! { name, "urn:xlat:name:", TRIPLE "TRIPLE" QUAD "QUAD" }

vocabulary! { swrl, "http://www.w3.org/2003/11/swrl#",
    IMP "Imp" BODY "body" HEAD "head" ATOM_LIST "AtomList" VARIABLE "Variable" CLASS_ATOM "ClassAtom"
    DATA_RANGE_ATOM "DataRangeAtom" INDIVIDUAL_PROPERTY_ATOM "IndividualPropertyAtom"
    DATAVALUED_PROPERTY_ATOM "DatavaluedPropertyAtom" SAME_INDIVIDUAL_ATOM "SameIndividualAtom"
    DIFFERENT_INDIVIDUALS_ATOM "DifferentIndividualsAtom" BUILTIN_ATOM "BuiltinAtom" CLASS_PREDICATE "classPredicate"
    DATA_RANGE "dataRange" PROPERTY_PREDICATE "propertyPredicate" ARGUMENT1 "argument1" ARGUMENT2 "argument2"
    BUILTIN "builtin" BUILTIN_CLASS "Builtin" ARGUMENTS "arguments"
}

vocabulary! { dcmitype, "http://purl.org/dc/dcmitype/", TEXT "Text" IMAGE "Image" }
vocabulary! { dcterms, "http://purl.org/dc/terms/", FORMAT "format" IDENTIFIER "identifier" DESCRIPTION "description" }
vocabulary! { schema, "https://schema.org/", TABLE "Table" NAME "name" }
vocabulary! { schema_http, "http://schema.org/", NAME "name" }
vocabulary! { skos, "http://www.w3.org/2004/02/skos/core#",
    PREF_LABEL "prefLabel" DEFINITION "definition" IN_SCHEME "inScheme"
}

/// The second datatype with which HOWL marks a value in Manchester syntax.
pub const MANCHESTER: &str = "http://www.w3.org/TR/owl2-manchester-syntax/";
/// The second datatype with which HOWL marks a value that is one Turtle string or term.
pub const TURTLE: &str = "http://www.w3.org/TR/turtle/";
